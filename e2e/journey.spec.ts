import { readFile } from "node:fs/promises";
import type { Browser, Page } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { extractText } from "unpdf";
import { loadCorpus } from "@/lib/server/demo/corpus";
import { readDemoDocuments } from "@/lib/server/demo/read-demo-documents";
import { expectAccessible } from "./support/accessibility";
import { expect, SLOW, test } from "./support/fixtures";
import { confirmStart } from "./support/new-count";
import { expectAllSaved, reviewUntilDone } from "./support/review";

const PASSWORD = "correct horse battery";
const QUESTION = "Is this message unsolicited?";
const MESSAGES = 1000;
const REVIEWS = 100;

async function createAdmin(page: Page, setupUrl: string) {
  await page.goto(setupUrl);
  await page.getByLabel("Name").fill("Case Manager");
  await page.getByLabel("E-mail").fill("manager@example.com");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Create admin account" }).click();
  await expect(page.getByRole("heading", { name: "How many documents are relevant?" })).toBeVisible();
}

/** Real messages, with a broken row on line 3. */
async function buildJsonLines() {
  const lines: string[] = [];
  for await (const { id, text, subject, from } of readDemoDocuments()) {
    if (lines.push(JSON.stringify({ id, text, subject, from })) === MESSAGES) break;
  }
  return Buffer.from(lines.toSpliced(2, 0, '{"id": "BROKEN", "text": ').join("\n"));
}

async function inviteReviewer(page: Page, browser: Browser, name: string) {
  await page.getByRole("button", { name: "Invite" }).click();
  await page.getByRole("textbox", { name: "E-mail" }).fill(`${name.replace(" ", ".")}@example.com`);
  await page.getByRole("button", { name: "Create link" }).click();
  const link = await page.getByLabel("Invitation link").inputValue();
  await page.getByRole("button", { name: "Done" }).click();

  const reviewer = await browser.newPage();
  await reviewer.goto(link);
  await reviewer.getByLabel("Name").fill(name);
  await reviewer.getByLabel("Password").fill(PASSWORD);
  await reviewer.getByRole("button", { name: "Join matter" }).click();
  await expect(reviewer.getByText("No count has started")).toBeVisible();
  return reviewer;
}

async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
  return readFile(await file.path());
}

test("from an empty database to the report, with two reviewers, on real e-mail", async ({
  page,
  browser,
  startServer,
}) => {
  test.slow();
  const server = await startServer();
  await createAdmin(page, server.setupUrl);
  await expectAccessible(page);

  await page.getByRole("button", { name: "New matter" }).click();
  await page.getByLabel("Name").fill("Bulk mail claim");
  await page.getByRole("button", { name: "Create matter" }).click();
  await page
    .getByLabel("Files to import")
    .setInputFiles({ name: "mail.jsonl", mimeType: "application/x-ndjson", buffer: await buildJsonLines() });
  await page.getByRole("button", { name: "Start import" }).click();
  await expect(page.getByRole("heading", { name: "1,000 documents added to the matter" })).toBeVisible({
    timeout: 60_000,
  });
  await expect(page.getByRole("row", { name: /mail\.jsonl.*3.*JSON/ })).toBeVisible();

  await page.getByRole("link", { name: "Members" }).click();
  const reviewers = [
    await inviteReviewer(page, browser, "Reviewer One"),
    await inviteReviewer(page, browser, "Reviewer Two"),
  ];

  await page.getByRole("link", { name: "Counts" }).click();
  await page.getByRole("link", { name: "New count" }).click();
  await page.getByLabel("Question").fill(QUESTION);
  await page.getByLabel("Instructions").fill("Newsletters that were asked for are not relevant.");
  await page.getByLabel("Number of reviews").fill(String(REVIEWS));
  await page.getByLabel("Correct for reviewers' errors").uncheck();
  await confirmStart(page);
  await expect(page.getByTestId("finding")).toHaveText("No estimate yet");

  const corpus = await loadCorpus();
  const call = (id: string) => (corpus.get(id)!.isSpam ? "relevant" : "not_relevant");
  await reviewers[0].reload();
  await expectAccessible(reviewers[0]);
  const shares = await Promise.all(
    reviewers.map(async (reviewer) => {
      await reviewer.goto(server.url);
      await reviewer.getByRole("link", { name: "Review", exact: true }).click();
      const decided = await reviewUntilDone(reviewer, call);
      await expectAllSaved(reviewer);
      await reviewer.close();
      return decided;
    }),
  );
  expect(Math.min(...shares.map(({ length }) => length))).toBeGreaterThan(10);
  expect(shares.flat()).toHaveLength(REVIEWS);
  expect(new Set(shares.flat()).size).toBe(REVIEWS);

  // The manager's page has followed all this without a reload.
  await expect(page.getByText("100 of 100 reviewed")).toBeVisible();
  await expect(page.getByText("Provisional")).toBeVisible();
  await expect(page.getByRole("img", { name: /The documents by score/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Finish count" }).click();
  await page.getByRole("button", { name: "Make it final" }).click();
  await expect(page.getByText("Final", { exact: true })).toBeVisible();

  const finding = await page.getByTestId("finding").innerText();
  const [estimate, lower, upper] =
    /^About (\d+) of 1,000 documents are relevant \(95% interval (\d+) to (\d+)\)$/
      .exec(finding)!
      .slice(1)
      .map(Number);
  const trueCount = [...corpus.values()].slice(0, MESSAGES).filter(({ isSpam }) => isSpam).length;
  // The seed cannot be chosen, so this allows about six standard errors; simulations test the coverage.
  expect(Math.abs(estimate - trueCount)).toBeLessThan(1.5 * (upper - lower));

  await page.getByRole("link", { name: "Open the report" }).click();
  await page.getByRole("link", { name: /^Full/ }).click();
  const { text } = await extractText(new Uint8Array(await download(page, "Report (PDF)")), {
    mergePages: true,
  });
  for (const expected of [QUESTION, "Bulk mail claim", "Reviewer Two", `${lower} to ${upper}`, shares[0][0]])
    expect(text).toContain(expected);
  const rows: string[][] = parse(await download(page, "Decisions (CSV)"), { bom: true, from_line: 2 });
  expect(rows.map((row) => row.find((cell) => corpus.has(cell))).sort()).toEqual(shares.flat().sort());
});

test(
  "one click loads the demo, and its simulated reviewer closes the interval",
  SLOW,
  async ({ page, startServer }) => {
    test.slow();
    await createAdmin(page, (await startServer()).setupUrl);
    await page.getByRole("button", { name: "Try the demo" }).click();
    await expect(page.getByText("Loading 6,046 real e-mails")).toBeVisible();
    await page.getByRole("button", { name: "Start the simulated reviewer" }).click({ timeout: 240_000 });
    await expect(page.getByRole("button", { name: "Finish count" })).toBeVisible({ timeout: 240_000 });
    await expect(page.getByText("600 simulated reviews")).toBeVisible();
    await expect(page.getByTestId("finding")).toHaveText(/^About [12],\d{3} of 6,046 documents are relevant/);
    await page.getByRole("button", { name: "Compare with the true count" }).click();
    await expect(page.getByText("1,896 messages are unsolicited")).toBeVisible();
    await expectAccessible(page);

    await page.getByRole("button", { name: "Validate a keyword filter" }).click();
    await expect(
      page.getByRole("heading", { name: "How much spam does a keyword filter find?" }),
    ).toBeVisible();
    await page.getByRole("button", { name: "Start the simulated reviewer" }).click();
    await expect(page.getByTestId("finding")).toHaveText(/^The review found about/, { timeout: 60_000 });
  },
);
