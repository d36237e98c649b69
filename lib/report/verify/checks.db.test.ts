import { beforeAll, expect, test } from "vitest";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import { startChecks } from "@/lib/server/checks/start-checks";
import { waiveChecks } from "@/lib/server/checks/waive-checks";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { db } from "@/lib/server/db/prisma/client";
import { breakDownByField, estimateTags } from "@/lib/server/quality/get-breakdown";
import { buildCollection, isOnTopic, reviewDraws } from "@/test/builders/counts";
import { expectTold, readCsv, readDownload, readTold, unzip } from "@/test/builders/reports";
import { startCheckedCount } from "@/test/builders/review";
import { type Files, forge } from "@/test/forge-bundle";
import { verifyBundle } from "./verify-bundle";

const call = (isRelevant: boolean) =>
  isRelevant
    ? ({ outcome: "relevant", tags: ["Bid"] } as { outcome: "relevant" })
    : ("not_relevant" as const);
const rightly = (document: { text: string }) => call(isOnTopic(document));

/** The reviewer also flags every note on a holiday, and the manager is the checker. */
async function reviewBadly(options: Parameters<typeof startCheckedCount>[0]) {
  const team = await startCheckedCount({ documents: buildCollection(200, 4), tags: ["Bid"], ...options });
  const { countId, one, manager } = team;
  await reviewDraws({
    countId,
    reviewerId: one.id,
    call: (each) => call(isOnTopic(each) || each.text.includes("holiday")),
  });
  return { ...team, target: { countId, actorId: manager.id } };
}

let team: Awaited<ReturnType<typeof reviewBadly>>;
let told: Awaited<ReturnType<typeof readTold>>;
let bundle: Files;

beforeAll(async () => {
  team = await reviewBadly({ method: "adaptive", budget: 60, size: 35 });
  const { countId, manager, target } = team;
  await manager.decide(team.draws[0], "cannot_review", { ruling: true });
  await startChecks(target);
  const [changed] = await reviewDraws({ countId, reviewerId: manager.id, call: rightly });
  const { checkOutcome } = await db.draw.findUniqueOrThrow({ where: { id: changed } });
  await manager.decide(changed, checkOutcome === "relevant" ? "not_relevant" : "relevant");
  await finishCount(target);
  told = await readTold(manager, countId);
  bundle = await unzip(await readDownload(manager, countId, "bundle.zip"));
});

test("the result is the corrected one, beside the figure as first called and the reviewers' rates", async () => {
  const { result, asCalled, finding, checks, ifOrdinaryErrors } = told.summary;
  expect(result!.estimate).not.toBeCloseTo(asCalled!.estimate);
  expect(told.verification.count).toMatchObject({ result, beforeChecks: asCalled });
  expect(finding).toContain(`about ${Math.round(result!.estimate)} of 200`);
  expect(finding).toContain(`Before the checks, it was ${Math.round(asCalled!.estimate)} (`);
  expect(finding).toMatch(/Reviewers wrongly flagged about [\d.]+% of the documents that are not relevant/);
  expect([checks, ifOrdinaryErrors]).toMatchObject([{ made: 35, applied: true, changed: 1 }, null]);

  const { countId } = team;
  expect((await estimateTags(countId)).groups).toMatchObject(told.summary.tags);
  expect((await breakDownByField({ countId, field: "custodian" })).groups).toMatchObject(
    told.summary.custodians,
  );
});

test("a changed check, a checker who could see the calls, and a call that escaped the pick all show", () => {
  const first = Math.round(told.summary.checks!.onFirstChecks!.estimate);
  expectTold(
    told,
    `1 check was changed or withdrawn after being made. On the checks as first made, the figure would be ${first} (`,
  );
  expectTold(told, "The checks were made by someone who could look up the reviewers’ calls");
  expectTold(told, "1 drawn document could not be picked for a check");
});

test("the spreadsheet's formula gives the corrected estimate", async () => {
  const cells = readCsv(await readDownload(team.manager, team.countId, "cells.csv"));
  const sum = cells.reduce(
    (total, row) => total + (+row.weight * +row.size * +row.relevant) / +row.sampled,
    0,
  );
  expect(sum).toBeCloseTo(told.summary.result!.estimate, 8);
});

const checksIn = (events: RecordedEvent[]) =>
  eventsOf(events, "decision.recorded").filter(({ data }) => data.kind === "check");
const designIn = (events: RecordedEvent[]) => eventsOf(events, "checks.drawn")[0].data.design;
const resultIn = (events: RecordedEvent[]) => eventsOf(events, "count.finished")[0].data.result;

test.each<[string, (events: RecordedEvent[]) => unknown, RegExp]>([
  [
    "a chance",
    (events) => (designIn(events).picks[0].chance /= 2),
    /picks other checks: the chance of check 1/,
  ],
  ["the exempt draws", (events) => designIn(events).exempt.pop(), /picks other checks/],
  ["the corrected figure", (events) => resultIn(events).checked!.lower++, /corrected result does not follow/],
  ["the correction away", (events) => delete resultIn(events).checked, /corrected result does not follow/],
  [
    "a check away",
    (events) => events.splice(events.indexOf(checksIn(events)[1]), 1),
    /without all of its checks/,
  ],
  ["the checker", (events) => (checksIn(events)[1].actorId = team.one.id), /not a named checker/],
  [
    "a check into a ruling",
    (events) => (checksIn(events)[0].data.kind = "ruling"),
    /after the checks were picked/,
  ],
  [
    "the plan's checks away",
    (events) => delete eventsOf(events, "count.started")[0].data.checks,
    /plan does not have/,
  ],
])("a forger who edits %s is caught", async (_, edit, message) => {
  const { verdict, checks } = await verifyBundle(forge(bundle, edit));
  expect(verdict).toBe("failed");
  expect(checks.flatMap(({ messages }) => messages).join(" ")).toMatch(message);
});

test("checks that are waived once they look unwelcome leave the result uncorrected, and show what they found", async () => {
  const { countId, manager, target } = await reviewBadly({ method: "srs", budget: 40, size: 35 });
  await startChecks(target);
  await reviewDraws({ countId, reviewerId: manager.id, call: rightly, limit: 33 });
  await waiveChecks({ ...target, reason: "No time." });
  await finishCount(target);
  const waived = await readTold(manager, countId);
  expect(waived.summary.result).toEqual(waived.summary.asCalled);
  expectTold(waived, "A case manager waived the checks with 33 of 35 made, so the figure is not corrected");
  expect(waived.summary.finding).toMatch(
    /overturned \d+ calls?, 0 to relevant and \d+ away from it, and pointed to \d+/,
  );
});
