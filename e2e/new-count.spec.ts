import type { Page } from "@playwright/test";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { readStart } from "@/lib/server/counts/rounds/read-start";
import { db } from "@/lib/server/db/prisma/client";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { confirmStart } from "./support/new-count";
import { addMember, createMatter, signIn } from "./support/people";

const QUESTION = "Is it about the pipeline?";

async function openForm(page: Page, manager: MatterAccess, documents: number) {
  await addDocuments(manager.matterId, buildCollection(documents));
  await (await signIn(page, manager)).goto(`/matters/${manager.matterId}/counts/new`);
  await expect(page.getByText("Margin, in documents", { exact: true })).toBeVisible();
  await page.getByLabel("Question").fill(QUESTION);
}

/** Gives what the count's first event fixed. */
async function start(page: Page) {
  await confirmStart(page);
  await expect(page.getByRole("heading", { name: QUESTION })).toBeVisible();
  return readStart(page.url().split("/").at(-1)!);
}

const readFact = (page: Page, name: string) => page.locator(`dt:text-is("${name}") + dd`).last();

test("with a second person, a question alone starts a count that the manager checks", async ({ page }) => {
  const manager = await createMatter();
  await addMember(manager.matterId, "reviewer");
  await openForm(page, manager, 700);
  await expect(page.getByLabel("with 150 checks: about 3 h more")).toBeChecked();
  await expect(page.getByText("so Reviewer One will review and you will check")).toBeVisible();
  const { checks, plan } = await start(page);
  expect(checks).toMatchObject({ size: 150, checkerIds: [manager.actor.id] });
  expect(plan.oneSided).toBeUndefined();
  await expect(readFact(page, "Version")).toHaveText(String(plan.version));
});

test("checkers can be chosen, as long as one person checks and one reviews", async ({ page }) => {
  const manager = await createMatter();
  const { actor } = await addMember(manager.matterId, "reviewer");
  await openForm(page, manager, 300);
  await page.getByText("Choose who checks").click();
  await page.getByLabel("(you)").uncheck();
  await expect(page.getByText("Choose at least one checker")).toBeVisible();
  await page.getByLabel("(you)").check();
  await page.getByLabel("Reviewer One").check();
  await expect(page.getByText("nobody would be left")).toBeVisible();
  await expect(page.getByRole("button", { name: "Start count" })).toBeDisabled();
  await page.getByLabel("(you)").uncheck();
  await page.getByLabel("Number of checks").fill("100");
  await page.getByText("Review and quality control").click();
  await page.getByLabel("Hourly rate").fill("80");
  await expect(page.getByLabel("with 100 checks: about 2 h ($160) more")).toBeChecked();
  await page.getByLabel("Also state the least").check();
  await expectAccessible(page);
  expect(await start(page)).toMatchObject({
    checks: { size: 100, checkerIds: [actor.id] },
    plan: { oneSided: true },
  });
  await expect(readFact(page, "Also states")).toBeVisible();
});

test("checks can be turned off, and the forecast warns of too few reviews", async ({ page }) => {
  const manager = await createMatter();
  await addMember(manager.matterId, "reviewer");
  await openForm(page, manager, 700);
  await page.getByLabel("Correct for reviewers' errors").uncheck();
  await page.getByLabel("Number of reviews").fill("100");
  await expect(page.getByText("Too few reviews")).toBeHidden();
  await page.getByLabel("If the share that is relevant").selectOption("0.005");
  await expect(page.getByText("Too few reviews if 0.5% are relevant")).toBeVisible();
  expect((await start(page)).checks).toBeUndefined();
});

test("an observer is no second person, and features that are being extracted show their progress", async ({
  page,
}) => {
  const manager = await createMatter();
  await addMember(manager.matterId, "observer");
  const { importId } = await addDocuments(manager.matterId, [{ id: "OLD", text: "From an earlier release" }]);
  await db.featureBlock.updateMany({ where: { importId }, data: { version: 0 } });
  await openForm(page, manager, 300);
  await expect(page.getByText("being prepared for the method: 50% so far")).toBeVisible();
  await expect(page.getByText("With a second person who can review")).toBeVisible();
  await expectAccessible(page);
  expect((await start(page)).checks).toBeUndefined();
  await expect
    .poll(() => db.featureBlock.count({ where: { importId, version: 1 } }), { timeout: 20_000 })
    .toBe(1);
});

test("Enter only asks, and the draft outlasts a reload and Back until the count starts", async ({ page }) => {
  const manager = await createMatter();
  await openForm(page, manager, 20);
  await page.getByLabel("Top-level items only").check();
  await page.getByLabel("Stop at").selectOption("documents");
  await page.getByLabel("Margin (± documents)").fill("7");
  await page.getByLabel("Question").fill(QUESTION);
  await page.getByLabel("Question").press("Enter");
  await expect(page.getByRole("dialog")).toContainText("Until the margin is ± 7 documents");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await db.count.count({ where: { matterId: manager.matterId } })).toBe(0);

  await page.reload();
  await expect(page.getByLabel("Margin (± documents)")).toHaveValue("7");
  await page.getByRole("link", { name: "Members" }).click();
  await page.waitForURL(/members$/);
  await page.goBack();
  await expect(page.getByLabel("Question")).toHaveValue(QUESTION);
  expect(await start(page)).toMatchObject({ topLevelOnly: true, plan: { precision: { margin: 7 } } });
  await page.goBack();
  await expect(page.getByLabel("Question")).toHaveValue("");
});

test("a final count is renamed, listed, counted again and continued", async ({ page }) => {
  const documents = buildCollection(30, 2);
  const count = await startTestCount({ documents: documents.slice(0, 20), confidence: 0.8, tags: ["Bids"] });
  const { countId, matterId } = count;
  await reviewDraws({ countId, reviewerId: count.actorId });
  await finishCount(count);
  await (await signIn(page, count.manager)).goto(`/counts/${countId}/settings`);
  await page.getByLabel("Short name").fill("Volume 1");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("heading", { name: "Volume 1" })).toBeVisible();
  await page.getByRole("link", { name: "Documents" }).click();
  await page.getByLabel("Call", { exact: true }).selectOption("relevant");
  await expect(page.getByRole("heading", { name: "10 reviewed documents" })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("link", { name: "Count again" }).click();
  await page.getByLabel("Use the earlier count's 20 calls as hints").check();
  expect(await start(page)).toMatchObject({
    plan: { confidence: 0.8 },
    tags: ["Bids"],
    earlierCalls: { calls: 20 },
  });

  await addDocuments(matterId, documents.slice(20));
  await page.goto(`/counts/${countId}`);
  await page.getByRole("link", { name: "Count the new documents" }).click();
  await expect(page.getByText("10 new documents")).toBeVisible();
  await start(page);
  await reviewDraws({ countId: page.url().split("/").at(-1)!, reviewerId: count.actorId });
  await expect(page.getByTestId("combined")).toContainText("Exactly 15 of 30 documents are relevant");
});
