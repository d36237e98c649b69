import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "@playwright/test";
import { addDocuments } from "@/test/builders/documents";
import { TallymarkProcess } from "@/test/tallymark-process";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { confirmStart } from "./support/new-count";
import { createMatter, signIn } from "./support/people";
import { buildProduction, zipFiles } from "./support/production";

async function openImports(page: Page) {
  const manager = await createMatter();
  await signIn(page, manager);
  await page.goto(`/matters/${manager.matterId}/imports`, { waitUntil: "networkidle" });
  return manager;
}

function writeFiles(folder: string, files: Record<string, Buffer | string>) {
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), bytes);
  }
}

/** Drops a real file or folder from the disk, which a scripted event cannot do. */
async function drop(page: Page, file: string) {
  const { x, y } = (await page.getByRole("heading", { name: /^Drop/ }).boundingBox())!;
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [file], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: x + 5, y: y + 5, data });
  }
}

async function download(page: Page, name: string) {
  const started = page.waitForEvent("download");
  await page.getByRole("link", { name }).click();
  return readFileSync(await (await started).path(), "utf8");
}

test("a zipped DAT production with families is previewed, imported, searched and counted", async ({
  page,
}) => {
  const { matterId } = await openImports(page);
  await expectAccessible(page);
  const zip = await zipFiles(buildProduction());
  await page
    .getByLabel("Files to import")
    .setInputFiles({ name: "VOL001.zip", mimeType: "application/zip", buffer: zip });

  await test.step("the preview asks what it cannot tell", async () => {
    await expect(page.getByText("Concordance DAT load file")).toBeVisible();
    await expect(page.getByLabel("What BEGBATES holds")).toHaveValue("id");
    await expect(page.getByLabel("What TEXTPATH holds")).toHaveValue("textPath");
    await expect(page.getByText("Legal Département")).toBeVisible();
    await expect(page.getByRole("button", { name: "Start import" })).toBeDisabled();
    await expectAccessible(page);
    await page.getByRole("radio", { name: /day first/i }).check();
    await page.getByLabel("What FROM holds").selectOption("To");
    await page.getByRole("button", { name: "Start import" }).click();
  });

  await test.step("the account adds up", async () => {
    await expect(page.getByRole("heading", { name: "16 documents added to the matter" })).toBeVisible();
    await expect(page.getByText("1 item was refused")).toBeVisible();
    await expect(page.getByText(createHash("sha256").update(zip).digest("hex"))).toBeVisible();
    await expect(page.getByRole("row", { name: /Refused ACME0003 .*line 18/ })).toBeVisible();
    expect(await download(page, "Download CSV")).toMatch(/refused,.*VOL001\.dat,18,ACME0003/);
    await expectAccessible(page);
  });

  await test.step("an attachment is found, with its family and its native file", async () => {
    await page.getByRole("link", { name: "Browse documents" }).click();
    await expect(page.getByText("16 documents", { exact: true })).toBeVisible();
    await page.getByRole("searchbox").fill('"tariff schedule 3"');
    await page.keyboard.press("Enter");
    await expect(page.getByText("1 document", { exact: true })).toBeVisible();
    await expectAccessible(page);
    await page.getByRole("link", { name: "ACME0006" }).click();
    expect(await download(page, "Download the native file")).toBe("native 3");
    await page.getByRole("link", { name: "Capacity bid 3" }).click();
    await expect(page.getByText("Apr 6, 2001")).toBeVisible();
    await expect(page.getByRole("term").filter({ hasText: /^To$/ })).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("a count of the top-level items finds the four messages", async () => {
    await page.goto(`/matters/${matterId}/counts/new`, { waitUntil: "networkidle" });
    await page.getByLabel("Question").fill("Is it about the pipeline?");
    await page.getByLabel("Top-level items only").check();
    await confirmStart(page);
    await page.waitForURL(/\/counts\/[\w-]{36}$/);
    const count = `/api/v1${new URL(page.url()).pathname}`;
    await expect(async () => {
      const { state, draws } = await (
        await page.request.post(`${count}/leases`, { data: { size: 5 } })
      ).json();
      for (const { drawId, document } of draws) {
        const outcome = document.text.includes("pipeline") ? "relevant" : "not_relevant";
        await page.request.post(`${count}/decisions`, { data: { id: crypto.randomUUID(), drawId, outcome } });
      }
      expect(state).toBe("done");
    }).toPass({ intervals: [50] });
    await expect(page.getByText("Exactly 4 of 12 documents are relevant").first()).toBeVisible();
  });
});

test("a dropped folder goes on uploading after a lost connection and a closed page", async ({
  page,
}, testInfo) => {
  const folder = testInfo.outputPath("Custodian files");
  const letter = (mark: string) => `${mark} is what this letter says.\n`.repeat(120_000);
  writeFiles(folder, { "a.txt": letter("A"), "nested/b.txt": letter("B"), "nested/c.txt": letter("C") });
  const offsets: number[] = [];
  let chunksLeft = 0;
  await page.route("**/upload?*", (route) => {
    if (chunksLeft === 0) return route.abort();
    chunksLeft--;
    offsets.push(Number(new URL(route.request().url()).searchParams.get("offset")));
    return route.continue();
  });
  page.on("dialog", (dialog) => dialog.accept());
  await openImports(page);

  await drop(page, folder);
  await expect(page.getByText("The connection was lost")).toBeVisible();
  chunksLeft = 1;
  await expect(page.getByText("4 MB of 9.6 MB")).toBeVisible();
  await page.reload({ waitUntil: "load" });
  await expect(page.getByRole("heading", { name: "Partly uploaded" })).toBeVisible();
  await expectAccessible(page);
  chunksLeft = Infinity;
  await drop(page, folder);
  await page.getByRole("button", { name: "Start import" }).click();

  await expect(page.getByRole("heading", { name: "3 documents added to the matter" })).toBeVisible();
  expect(offsets).toEqual([0, 4 * 2 ** 20, 8 * 2 ** 20]);
  const hash = createHash("sha256").update(letter("B")).digest("hex");
  await expect(page.getByRole("row", { name: "Custodian files/nested/b.txt" })).toContainText(hash);
});

test("the command line imports a folder, once", async ({}, testInfo) => {
  const folder = testInfo.outputPath("volume");
  writeFiles(folder, buildProduction());
  const matter = `Command line ${crypto.randomUUID()}`;
  async function run(...flags: string[]) {
    const env = { DATABASE_URL: process.env.DATABASE_URL! };
    const command = new TallymarkProcess({ args: ["import", folder, "--matter", matter, ...flags], env });
    return command.run().finally(() => command.dispose());
  }
  expect(await run()).toMatchObject({ status: 1, output: expect.stringContaining("Add --create") });
  const first = await run("--create", "--date-order", "dmy");
  expect(first).toMatchObject({
    status: 0,
    output: expect.stringContaining("17 items read: 16 loaded, 0 duplicates, 1 refused."),
  });
  expect(first.output).toContain("line 18 (ACME0003)");
  expect((await run("--date-order", "dmy", "--json")).output).toContain(
    '"loaded":0,"duplicates":16,"refused":1,"repeats":16',
  );
});

test("the new-count form warns of an import that is not done, and takes in its documents when it is", async ({
  page,
}) => {
  const manager = await createMatter();
  const { matterId } = manager;
  await addDocuments(matterId, [{ id: "A-1", text: "Already here" }]);
  const { request } = await signIn(page, manager);
  const data = Buffer.from("id,text\n1,First\n2,Second\n");
  const files = [{ name: "volume.csv", size: data.length }];
  const created = await request.post(`/api/v1/matters/${matterId}/imports`, {
    data: { name: "Volume 2", files },
  });
  const { id } = await created.json();

  await page.goto(`/matters/${matterId}/counts/new`);
  const warning = page.getByText(/“Volume 2” is not fully uploaded.*leaves them out/);
  const population = page.getByText("Documents", { exact: true }).last().locator("..");
  await expect(warning).toBeVisible();
  await expect(population).toHaveText("Documents1");
  await expectAccessible(page);
  await page.getByLabel("Question").fill("Is it kept?");

  await request.put(`/api/v1/imports/${id}/upload?offset=0`, { data });
  await request.post(`/api/v1/imports/${id}/start`, { data: {} });
  await expect(population).toHaveText("Documents3");
  await expect(page.getByText("Volume 2”")).toBeHidden();
  await expect(page.getByLabel("Question")).toHaveValue("Is it kept?");
});

test("a Slack export is recognised, and the manager chooses what one chat document is", async ({ page }) => {
  await openImports(page);
  const day = ["Is the rebate agreed?", "Yes"].map((text, at) => ({
    type: "message",
    user: "U1",
    text,
    ts: `167878440${at}.000100`,
  }));
  const zip = await zipFiles({
    "users.json": Buffer.from(JSON.stringify([{ id: "U1", real_name: "Sender One" }])),
    "depot/2023-03-14.json": Buffer.from(JSON.stringify(day)),
  });
  await page
    .getByLabel("Files to import")
    .setInputFiles({ name: "Workspace export.zip", mimeType: "application/zip", buffer: zip });
  await expect(page.getByRole("heading", { name: "Recognised: Slack export" })).toBeVisible();
  await expect(page.getByRole("radio", { name: /^One message/ })).toBeChecked();
  await expectAccessible(page);
  await page.getByRole("radio", { name: /day/ }).check();
  await page.getByRole("button", { name: "Start import" }).click();
  await expect(page.getByRole("heading", { name: "1 document added to the matter" })).toBeVisible();
  await expect(page.getByText("one document is one conversation's messages of one day")).toBeVisible();
});
