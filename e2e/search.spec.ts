import { addDocuments } from "@/test/builders/documents";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { createMatter, signIn } from "./support/people";

const DOCUMENTS = [
  {
    id: "A-1",
    subject: "California prices",
    text: "The CPUC will vote on a price cap in California on Monday.",
  },
  { id: "A-2", subject: "Outages", text: "Californians lost power twice. <b>No</b> cap was discussed." },
  { id: "A-3", subject: "Filing", text: "Please send the draft to the CPUC.", custodian: "Legal" },
  { id: "A-4", subject: "Lunch", text: "Is anyone free at noon?" },
];

test("search terms are tried, compared and used to limit a count", async ({ page }) => {
  const manager = await createMatter();
  await addDocuments(manager.matterId, DOCUMENTS);
  await signIn(page, manager);
  await page.goto(`/matters/${manager.matterId}/documents`, { waitUntil: "networkidle" });
  async function search(query: string) {
    await page.getByRole("searchbox").fill(query);
    await page.keyboard.press("Enter");
  }
  const terms = page.getByRole("group", { name: "Hits by term" });

  await test.step("a malformed search points at its fault", async () => {
    await search("Californ* OR (CPUC AND vote");
    const fault = page.getByRole("alert").filter({ hasText: "never closed" });
    await expect(fault).toContainText("Character 14");
    await expect(fault.locator("mark")).toHaveText("(");
    await expectAccessible(page);
  });

  await test.step("each term has its hits, and the results mark them", async () => {
    await search("Californ* OR CPUC");
    await expect(page.getByText("3 documents", { exact: true })).toBeVisible();
    await expect(terms.getByRole("row", { name: "Californ* 2 1" })).toBeVisible();
    await expect(terms.getByRole("row", { name: "CPUC 2 1" })).toBeVisible();
    const outages = page.getByRole("row", { name: /^A-2/ });
    await expect(outages.locator("mark")).toHaveText(["Californians"]);
    await expect(outages).toContainText("<b>No</b>");
    await expectAccessible(page);
  });

  await test.step("the same terms limit a count's population", async () => {
    await page.goto(`/matters/${manager.matterId}/counts/new`, { waitUntil: "networkidle" });
    const limit = page.getByLabel("Limit to a search");
    await limit.fill("CPUC\nprice w/5");
    await limit.blur();
    await expect(page.getByText("Line 2, character 7")).toBeVisible();
    await limit.fill("CPUC\nprice w/5 cap");
    await page.getByRole("button", { name: "Show hits" }).click();
    await expect(terms.getByRole("row", { name: "price w/5 cap 1 0" })).toBeVisible();
    const size = page.getByRole("term").filter({ hasText: /^Documents$/ });
    await expect(size.locator("+ dd")).toHaveText("2");
    await expectAccessible(page);
  });
});
