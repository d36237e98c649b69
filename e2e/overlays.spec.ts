import type { Page } from "@playwright/test";
import { addDocuments } from "@/test/builders/documents";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { createMatter, signIn } from "./support/people";

function choose(page: Page, label: string, name: string, text: string) {
  return page.getByLabel(label).setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
}

test("coding is brought in as an overlay, a column is mapped afterwards, and an import is removed", async ({
  page,
}) => {
  const manager = await createMatter();
  const { matterId } = manager;
  const sketches = [1, 2, 3].map((at) => ({
    id: `A-${at}`,
    text: `Note ${at}`,
    metadata: { Keeper: "Ann" },
  }));
  const { importId } = await addDocuments(matterId, sketches, "Volume 1");
  const { request } = await signIn(page, manager);
  const openImports = (rest = "") =>
    page.goto(`/matters/${matterId}/imports${rest}`, { waitUntil: "networkidle" });
  const listFields = async () =>
    (await (await request.get(`/api/v1/matters/${matterId}/fields`)).json()).fields.map(
      ({ name }: { name: string }) => name,
    );

  await test.step("ids and calls dropped as an import are offered as an overlay", async () => {
    await openImports();
    await choose(page, "Files to import", "coding.csv", "id,Call\nA-1,Yes\nA-2,No\nA-2,Yes\nA-9,No\nA-3,\n");
    await expect(page.getByText("2 columns · 5 rows")).toBeVisible();
    await expect(page.getByRole("button", { name: "Start import" })).toBeDisabled();
    await page.getByRole("button", { name: "Use as an overlay" }).click();
    await page.getByLabel("The field that Call sets").fill("Responsive");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("row", { name: "Responsive 2 0 0" })).toBeVisible();
    await expectAccessible(page);
    await page.getByRole("button", { name: "Apply overlay" }).click();
    await expect(page.getByRole("heading", { name: "Fields set on 2 documents" })).toBeVisible();
    await expect(page.getByRole("row", { name: /A-9/ })).toContainText(
      "No document of the matter has this id",
    );
  });

  await test.step("a plain list sets one field", async () => {
    await openImports();
    await choose(page, "Overlay to add", "Produced.txt", "A-1\nA-3\n");
    await expect(page.getByLabel("Field to set")).toHaveValue("Produced");
    await page.getByRole("button", { name: "Apply overlay" }).click();
    await expect(page.getByRole("heading", { name: "Fields set on 2 documents" })).toBeVisible();
  });

  await test.step("a column is mapped afterwards", async () => {
    await openImports();
    await page.getByRole("button", { name: "Map a column" }).click();
    await page.getByLabel("Column", { exact: true }).selectOption("Keeper");
    await page.getByRole("button", { name: "Map the column" }).click();
    await expect(page.getByRole("heading", { name: "Fields set on 3 documents" })).toBeVisible();
    expect(await listFields()).toEqual(["custodian", "Keeper", "Responsive", "Produced"]);
  });

  await test.step("the import is left out, and then removed", async () => {
    await openImports(`/${importId}`);
    await page.getByRole("button", { name: "Leave out of new counts" }).click();
    await page.getByLabel("Reason").fill("Perhaps another client's");
    await page.getByRole("button", { name: "Leave it out" }).click();
    await expect(page.getByRole("button", { name: "Take it back" })).toBeVisible();
    await page.getByRole("button", { name: "Remove…" }).click();
    await page.getByLabel("Reason").fill("Another client's");
    await expectAccessible(page);
    await page.getByRole("button", { name: "Remove for good" }).click();
    await expect(page.getByText("This import was removed")).toBeVisible();
    expect(await listFields()).toEqual([]);
    await page.getByRole("link", { name: "See the log" }).click();
    await expect(page.getByRole("row", { name: /Import removed/ })).toContainText(
      "Volume 1 · Another client's · 3 documents",
    );
  });
});
