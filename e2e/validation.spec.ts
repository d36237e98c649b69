import { spawnSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { buildCollection, isOnTopic } from "@/test/builders/counts";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { importJsonLines } from "./support/imports";
import { confirmStart } from "./support/new-count";
import { addMember, createMatter, createUser, openPageAs, signIn } from "./support/people";
import { expectAllSaved, reviewUntilDone } from "./support/review";

const REVIEWS = 16;

/** Of 24 documents, 12 are relevant. The review produced 6 of those and nothing else, and never saw the last one. */
const DOCUMENTS = buildCollection(24, 2);
const RELEVANT = DOCUMENTS.filter(isOnTopic).map(({ id }) => id);
const PRODUCED = RELEVANT.filter((_, at) => at % 2 === 0);
const JSON_LINES = DOCUMENTS.map((document) => `${JSON.stringify(document)}\n`).join("");
const CODING = DOCUMENTS.slice(0, -1).map(
  ({ id }) => `${id},${PRODUCED.includes(id) ? "Hand over" : "Keep back"}`,
);

async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
  return file.path();
}

test("a review's coding is overlaid, two reviewers validate it blind, and the bundle verifies", async ({
  page,
  browser,
}, testInfo) => {
  test.slow();
  const manager = await createMatter();
  const { matterId } = manager;
  const team = [];
  for (const name of ["Reviewer One", "Reviewer Two"])
    team.push(await addMember(matterId, "reviewer", await createUser({ name })));
  await importJsonLines((await signIn(page, manager)).request, matterId, JSON_LINES);

  await page.goto(`/matters/${matterId}/imports`, { waitUntil: "networkidle" });
  const buffer = Buffer.from(["id,Coding", ...CODING].join("\r\n"));
  await page.getByLabel("Overlay to add").setInputFiles({ name: "coding.csv", mimeType: "text/csv", buffer });
  await page.getByRole("button", { name: "Apply overlay" }).click();
  await expect(page.getByRole("heading", { name: /23 documents/ })).toBeVisible({ timeout: 60_000 });

  await page.getByRole("link", { name: "Counts" }).click();
  await page.getByRole("link", { name: "New count" }).click();
  await page.getByLabel("Question").fill("Is it about the pipeline?");
  await page.getByLabel("Validate a review").check();
  await page.getByLabel("Field", { exact: true }).selectOption("Coding");
  await page.getByLabel("Hand over (6)").check();
  await expect(page.getByText("1 document had no value in “Coding”, and counted as withheld.")).toBeVisible();
  await page.getByLabel("Number of reviews").fill(String(REVIEWS));
  await page.getByLabel("Target recall").fill("99");
  await expect(page.getByText(/^Reviews to show that the target is/)).toBeVisible();
  await page.getByLabel("Correct for reviewers' errors").uncheck();
  await page.getByText("Review and quality control").click();
  await page.getByLabel("Second review").fill("100");
  await expectAccessible(page);
  await confirmStart(page);
  await page.waitForURL(/\/counts\/[\w-]{36}$/);

  const roomUrl = page.url().replace("/counts/", "/review/");
  const [drawn, again] = await Promise.all(
    team.map(async (reviewer) => {
      const room = await openPageAs(browser, reviewer);
      await room.goto(roomUrl);
      const decided = await reviewUntilDone(room, async (id) => {
        expect(await room.content()).not.toMatch(/Hand over|Keep back|Produced|Withheld/);
        return RELEVANT.includes(id) ? "relevant" : "not_relevant";
      });
      await expectAllSaved(room);
      await room.close();
      return decided.sort();
    }),
  );
  expect([drawn.length, again]).toEqual([REVIEWS, drawn]);

  await page.getByRole("button", { name: "Finish count" }).click();
  await page.getByRole("button", { name: "Make it final" }).click();
  await expect(page.getByText("Final", { exact: true })).toBeVisible();
  const finding = await page.getByTestId("finding").innerText();
  expect(finding).toMatch(/^The review found .*\d% of the relevant documents.*; .*missed$/);
  // The seed decides which missed documents are drawn, and so whether the sample is enough for a verdict.
  await expect(page.getByTestId("verdict")).toHaveText(/^(Target not met|Too few reviews to say)/);
  const missed = drawn.filter((id) => RELEVANT.includes(id) && !PRODUCED.includes(id));
  const list = await page.request.get(`/api/v1${new URL(page.url()).pathname}/missed.csv`);
  expect(
    parse(await list.body(), { bom: true, from_line: 2 })
      .map(([id]) => id)
      .sort(),
  ).toEqual(missed);
  await expect(page.getByRole("link", { name: /^DOC-/ })).toHaveCount(missed.length);
  await expectAccessible(page);

  await page.getByRole("link", { name: "Open the report" }).click();
  await page.getByRole("link", { name: /^Full/ }).click();
  const documents = testInfo.outputPath("population.jsonl");
  await writeFile(documents, await readFile(await download(page, "Population's text")));
  const bundle = await download(page, "Bundle (ZIP)");
  const verify = spawnSync(
    process.execPath,
    ["bin/tallymark.js", "verify", bundle, "--documents", documents],
    { encoding: "utf8" },
  );
  expect([verify.status, verify.stdout.replace(/\s+/g, " ")]).toEqual([
    0,
    expect.stringContaining(`VERIFIED: ${finding}`),
  ]);
});
