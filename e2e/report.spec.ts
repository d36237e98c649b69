import { spawnSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { extractText } from "unpdf";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { addMember, createUser, openPageAs, signIn } from "./support/people";

const NAME = "审阅者 One";
const NOTE = "<b>שלום</b> =1+1";

async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
  return file.path();
}

test("a manager reads the report, and an observer verifies its bundle by the PDF's fingerprint", async ({
  page,
  browser,
}) => {
  const count = await startTestCount({ documents: buildCollection(200, 3), budget: 30 });
  const { countId, matterId } = count;
  const reviewer = await addMember(matterId, "reviewer", await createUser({ name: NAME }));
  const report = page.getByRole("article");
  await signIn(page, count.manager);
  await page.goto(`/counts/${countId}/report`);
  await expect(report.getByText("Provisional", { exact: true })).toBeVisible();
  await expect(report).toContainText("Secret until the count is final");

  await reviewDraws({
    countId,
    reviewerId: reviewer.actor.id,
    call: (document) => (isOnTopic(document) ? { outcome: "relevant", note: NOTE } : "not_relevant"),
  });
  await finishCount(count);
  await page.reload();
  await expect(report).toContainText(/about \d+ of 200 documents are relevant/);
  await expect(report.getByText(NOTE).first()).toBeVisible();
  await expect(report.getByText("Confidential", { exact: true })).toBeVisible();
  await expect(page.getByRole("link", { name: "Report (PDF)" })).toHaveCount(0);
  await page.getByRole("link", { name: /^Full/ }).click();
  await expect(page.getByRole("link", { name: "Population's text" })).toBeVisible();
  await expectAccessible(page);
  const pdf = await extractText(new Uint8Array(await readFile(await download(page, "Report (PDF)"))), {
    mergePages: true,
  });
  expect(pdf.text).toContain("审阅者");

  await page.getByRole("link", { name: /^Shareable/ }).click();
  await expect(report).toContainText("Shareable edition");
  await expect(report).not.toContainText(NAME);

  const guest = await openPageAs(browser, await addMember(matterId, "observer"));
  await guest.goto(`/counts/${countId}/report?edition=full`);
  await expect(guest.getByRole("article")).toContainText("Reviewer 1");
  expect(await guest.content()).not.toMatch(/审阅者|שלום|next week/);
  const [, fingerprint] = /Shareable edition’s\s+(\w{64})/.exec(pdf.text)!;
  const bundle = await download(guest, "Bundle (ZIP)");
  const verify = spawnSync(
    process.execPath,
    ["bin/tallymark.js", "verify", bundle, "--fingerprint", fingerprint],
    { encoding: "utf8" },
  );
  expect([verify.status, verify.stdout]).toEqual([0, expect.stringMatching(/^VERIFIED: About \d+ of 200/m)]);
  await guest.close();
});
