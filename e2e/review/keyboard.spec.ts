import { finishCount } from "@/lib/server/counts/course/end-count";
import { pauseCount, resumeCount } from "@/lib/server/counts/course/pause-count";
import { reviseInstructions } from "@/lib/server/counts/course/revise-instructions";
import { db } from "@/lib/server/db/prisma/client";
import { skipDraw } from "@/lib/server/review/queue/skip-draw";
import { readDraw } from "@/test/builders/review";
import { expectAccessible } from "../support/accessibility";
import { expect, test } from "../support/fixtures";
import { currentDocumentId, decideByKey, expectAllSaved } from "../support/review";
import { enterRoom, listDecisions, setUpCount } from "./set-up";

test("a keyboard alone does a whole review: undo, skip, a question, a change from history, a ruling", async ({
  page,
  browser,
}) => {
  const { countId, room, one, manager } = await setUpCount({ budget: 4 });
  const first = await enterRoom(page, one, room);
  await decideByKey(page, "relevant");
  await page.keyboard.press("u");
  expect(await decideByKey(page, "not_relevant")).toBe(first);

  const skipped = await currentDocumentId(page);
  await page.keyboard.press("s");
  const asked = await currentDocumentId(page);
  await page.keyboard.press("a");
  await page.keyboard.type("Is a draft in scope?\n");
  const unreadable = await decideByKey(page, "cannot_review");
  expect(await decideByKey(page, "relevant")).toBe(skipped);
  await expect(page.getByText("The last draws are with the case manager")).toBeVisible();

  await page.keyboard.press("h");
  await expect(page.getByRole("dialog").getByRole("button", { name: skipped })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  expect(await decideByKey(page, "not_relevant")).toBe(unreadable);
  await expectAllSaved(page);

  const office = await browser.newPage();
  expect(await enterRoom(office, manager, `${room}?queue=manager`)).toBe(asked);
  await expect(office.getByRole("region", { name: "Calls so far" })).toContainText("Is a draft in scope?");
  await expectAccessible(office);
  await office.keyboard.press("m");
  await office.keyboard.type("Drafts count.");
  await office.keyboard.press("Escape");
  await decideByKey(office, "relevant");
  await expect(office.getByText("Your queue is empty")).toBeVisible();
  await office.close();

  await test.step("the reviewer is shown the answer, also on a phone, and cannot overturn it", async () => {
    await expect(page.getByText("The case manager ruled: Relevant. Drafts count.")).toBeVisible();
    await page.setViewportSize({ width: 375, height: 667 });
    await page.keyboard.press("h");
    await expect(page.getByRole("dialog").getByRole("button", { name: asked })).toBeVisible();
    await page.getByRole("dialog").getByRole("button", { name: asked }).press("Enter");
    await expect(page.getByText("ruling stands: Relevant. Drafts count.")).toBeInViewport();
    await expect(page.getByRole("heading", { name: "Is it about the pipeline?" })).toBeInViewport();
    await expect(page.getByRole("button", { name: "Not relevant" })).toBeInViewport();
    await expect(page.getByRole("button", { name: "Not relevant" })).toBeDisabled();
  });
  expect(await listDecisions(countId)).toEqual([
    `${first} first relevant`,
    `${first} first undone`,
    `${first} first not_relevant`,
    `${unreadable} first cannot_review`,
    `${skipped} first relevant`,
    `${unreadable} first not_relevant`,
    `${asked} ruling relevant`,
  ]);
  await finishCount({ countId, actorId: manager.id });
});

test("a held key, a doubled key, or quick keys on a slow link decide only what was shown", async ({
  page,
}) => {
  const { countId, room, one } = await setUpCount();
  const first = await enterRoom(page, one, room);
  let release = () => {};
  const link = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/decisions", (route) => link.then(() => route.continue()));

  await page.keyboard.down("r");
  const second = await currentDocumentId(page);
  for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down("r");
  await page.keyboard.up("r");
  expect(await currentDocumentId(page)).toBe(second);

  // The presses carry their own times, so that a busy machine cannot stretch the gap between them.
  const input = await page.context().newCDPSession(page);
  const now = Date.now() / 1000;
  for (const timestamp of [now, now + 0.12]) {
    for (const type of ["keyDown", "keyUp"] as const)
      await input.send("Input.dispatchKeyEvent", { type, key: "n", timestamp });
  }
  const third = await decideByKey(page, "cannot_review");
  await expect(page.getByRole("status", { name: "Loading the next document" })).toBeVisible();
  await page.keyboard.type("rr");
  release();

  expect([first, second, third]).not.toContain(await currentDocumentId(page));
  await expectAllSaved(page);
  expect(await listDecisions(countId)).toEqual([
    `${first} first relevant`,
    `${second} first not_relevant`,
    `${third} first cannot_review`,
  ]);
});

test("typing a note triggers no shortcut and clears no tag", async ({ page }) => {
  const { countId, room, one, draws } = await setUpCount({
    tags: ["Price", "Supply", "Fraud"],
    tagThreshold: 2,
  });
  const first = await enterRoom(page, one, room);
  await page.keyboard.type("1r");
  await expect(page.getByText("at least 2 tags, and this one has 1")).toBeVisible();

  const note = "rncsu ahp 123 ?/";
  await page.keyboard.type(`3pm${note}`);
  await page.keyboard.press("Escape");
  expect(await listDecisions(countId)).toEqual([]);
  await page.reload();
  expect(await currentDocumentId(page)).toBe(first);
  await expect(page.getByRole("textbox", { name: "Note" })).toHaveValue(note);
  await expectAccessible(page);

  await decideByKey(page, "relevant");
  await expectAllSaved(page);
  expect((await readDraw(draws[0])).decisions).toMatchObject([
    { tags: ["Price", "Fraud"], note, privileged: true },
  ]);
  await expect(page.getByRole("checkbox", { checked: true })).toHaveCount(0);
  await expect(page.getByRole("textbox", { name: "Note" })).toBeEmpty();
});

test("keys can be remapped, or turned off in favour of Tab and Enter", async ({ page }) => {
  const { countId, room, one } = await setUpCount();
  const first = await enterRoom(page, one, room);
  await page.keyboard.press("?");
  await page.getByRole("button", { name: "Relevant: R", exact: true }).press("Enter");
  await page.keyboard.press("y");
  await expectAccessible(page);
  await page.reload();
  await currentDocumentId(page);
  await page.keyboard.press("r");
  expect(await currentDocumentId(page)).toBe(first);
  await page.keyboard.type("y?");
  await page.getByLabel("Use single-key shortcuts").press("Space");
  await page.keyboard.press("Escape");

  const second = await currentDocumentId(page);
  await page.keyboard.type("yc");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.down("Enter");
  await currentDocumentId(page);
  await page.keyboard.down("Enter");
  await expect(page.getByRole("button", { name: "Not relevant" })).toBeFocused();
  await expectAllSaved(page);
  expect(await listDecisions(countId)).toEqual([`${first} first relevant`, `${second} first not_relevant`]);
});

test("says when the last draws are with colleagues or the count is paused, and moves on by itself", async ({
  page,
}) => {
  const { countId, room, one, two, manager } = await setUpCount({ budget: 2 });
  const by = { countId, actorId: manager.id, reason: "Training" };
  const [held] = await two.hand({ size: 1 });
  await enterRoom(page, one, room);
  await decideByKey(page, "relevant");
  await expect(page.getByText("The last draws are with colleagues")).toBeVisible();

  await pauseCount(by);
  await reviseInstructions({ ...by, instructions: "Drafts count too." });
  await expect(page.getByText("This count is paused")).toBeVisible();
  await resumeCount(by);
  await skipDraw(two.on(held));
  await expect(page.getByText("The instructions have changed")).toBeVisible();
  await expect(page.getByRole("region", { name: "Instructions" })).toHaveText("Drafts count too.");
  await decideByKey(page, "relevant");
  await expect(page.getByText("Every draw has been reviewed")).toBeVisible();
  const decisions = await db.decision.findMany({ where: { countId }, orderBy: { sequence: "asc" } });
  expect(decisions.map(({ instructionsVersion }) => instructionsVersion)).toEqual([1, 2]);
});
