import { abandonCount } from "@/lib/server/counts/course/end-count";
import { reviseInstructions } from "@/lib/server/counts/course/revise-instructions";
import { db } from "@/lib/server/db/prisma/client";
import { lapseLeases, readDraw } from "@/test/builders/review";
import { expectAccessible } from "../support/accessibility";
import { expect, SLOW, test } from "../support/fixtures";
import { addMember, createUser, submitSignIn } from "../support/people";
import { currentDocumentId, decideByKey, expectAllSaved } from "../support/review";
import { enterRoom, listDecisions, setUpCount } from "./set-up";

test("the connection drops, or an answer is lost: the screen says what is unsaved, and each call is saved once", async ({
  page,
  context,
}) => {
  const { countId, room, one, manager } = await setUpCount();
  await enterRoom(page, one, room);
  await context.setOffline(true);
  const first = await decideByKey(page, "relevant");
  const second = await decideByKey(page, "not_relevant");
  await expect(page.getByText(`Not saved yet: ${first} (relevant), ${second} (not relevant)`)).toBeVisible();
  await expectAccessible(page);
  await context.setOffline(false);
  await expectAllSaved(page);

  await page.route("**/decisions", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  const third = await decideByKey(page, "cannot_review");
  await expectAllSaved(page);

  await context.setOffline(true);
  const tooLate = await decideByKey(page, "relevant");
  await abandonCount({ countId, actorId: manager.id, reason: "Settled" });
  await context.setOffline(false);
  await expect(
    page.getByText(`could not be saved: ${tooLate} (relevant). This count is abandoned`),
  ).toBeVisible();
  expect(await listDecisions(countId)).toEqual([
    `${first} first relevant`,
    `${second} first not_relevant`,
    `${third} first cannot_review`,
  ]);
});

test("a call that waited offline keeps its instructions' version, and gives way to a newer call", async ({
  page,
  context,
}) => {
  const { countId, room, draws, one, manager } = await setUpCount();
  await enterRoom(page, one, room);
  await context.setOffline(true);
  const overtaken = await decideByKey(page, "relevant");
  await decideByKey(page, "relevant");
  await reviseInstructions({ countId, actorId: manager.id, reason: "Drafts", instructions: "No drafts." });
  await one.decide(draws[0], "not_relevant");
  await context.setOffline(false);
  await expect(page.getByText(`could not be saved: ${overtaken} (relevant). A newer call`)).toBeVisible();
  await expect
    .poll(async () => (await readDraw(draws[1])).decisions)
    .toMatchObject([{ instructionsVersion: 1 }]);
  expect((await readDraw(draws[0])).decisions).toMatchObject([
    { outcome: "not_relevant", instructionsVersion: 2 },
  ]);
});

test("the server restarts in mid-review", SLOW, async ({ page, startServer }) => {
  const [{ countId, room, one }, server] = await Promise.all([
    setUpCount(),
    startServer({ args: ["web"], env: { DATABASE_URL: process.env.DATABASE_URL! } }),
  ]);
  await enterRoom(page, one, server.url + room);
  await server.stop("SIGKILL");
  const first = await decideByKey(page, "relevant");
  await expect(page.getByText(`Not saved yet: ${first} (relevant)`)).toBeVisible();
  await server.start();
  await expectAllSaved(page);
  const second = await decideByKey(page, "not_relevant");
  await expectAllSaved(page);
  expect(await listDecisions(countId)).toEqual([`${first} first relevant`, `${second} first not_relevant`]);
});

test("the sign-in expires in mid-review", async ({ page }) => {
  const password = "correct horse battery";
  const { countId, matterId, room } = await setUpCount();
  const reviewer = await addMember(matterId, "reviewer", await createUser({ password }));
  await createUser({ isAdmin: true });
  await enterRoom(page, reviewer, room);
  await db.session.deleteMany({ where: { userId: reviewer.actor.id } });
  const first = await decideByKey(page, "relevant");
  await expect(page.getByText(`Your sign-in has expired. Not saved yet: ${first} (relevant)`)).toBeVisible();
  const second = await currentDocumentId(page);
  await page.keyboard.type("mHalf a thought");

  await page.getByRole("link", { name: "Sign in again" }).click();
  await submitSignIn(page, reviewer.actor.email, password);
  expect(await currentDocumentId(page)).toBe(second);
  await expect(page.getByRole("textbox", { name: "Note" })).toHaveValue("Half a thought");
  await expectAllSaved(page);
  expect(await listDecisions(countId)).toEqual([`${first} first relevant`]);
});

test("one reviewer in two tabs: each follows the other, and a stale window's call supersedes openly", async ({
  page,
  context,
}) => {
  const { countId, room, one, draws } = await setUpCount();
  const first = await enterRoom(page, one, room);
  const tab = await context.newPage();
  await tab.goto(room);
  expect(await decideByKey(tab, "relevant")).toBe(first);
  await expectAllSaved(tab);
  await tab.close();

  await expect(page.locator(`[data-draw-id="${draws[1]}"]`)).toBeVisible();
  await one.decide(draws[1], "relevant");
  const second = await decideByKey(page, "not_relevant");
  await expect(page.getByText(`${second} had already been decided in another window`)).toBeVisible();
  expect(await listDecisions(countId)).toEqual([
    `${first} first relevant`,
    `${second} first relevant`,
    `${second} first not_relevant`,
  ]);
});

test("a decision that arrives after its lease passed on is kept, and goes to the manager", async ({
  page,
  context,
}) => {
  const { countId, room, one, two, manager, draws } = await setUpCount();
  const id = await enterRoom(page, one, room);
  await context.setOffline(true);
  await decideByKey(page, "relevant");
  await lapseLeases(countId);
  await two.hand();
  await two.decide(draws[0], "not_relevant", { note: "Only about lunch" });
  await context.setOffline(false);
  await expect(page.getByText(`${id} had passed to someone else`)).toBeVisible();
  expect(await listDecisions(countId)).toEqual([`${id} first not_relevant`, `${id} late relevant`]);

  expect(await enterRoom(page, manager, `${room}?queue=manager`)).toBe(id);
  await expect(page.getByRole("region", { name: "Calls so far" }).getByRole("listitem")).toHaveText([
    /Reviewer Two.*Not relevant.*Only about lunch/,
    /Reviewer One.*Relevant/,
  ]);
  await decideByKey(page, "relevant");
  await expectAllSaved(page);
  expect(await readDraw(draws[0])).toMatchObject({ outcome: "relevant", managerReason: null });
});
