import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { commitToSeed } from "@/lib/sampling/random";
import { db } from "@/lib/server/db/prisma/client";
import { recordDecision } from "@/lib/server/review/decisions/record-decision";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { addMember, createMatter } from "@/test/builders/people";
import { runJobs } from "@/test/run-jobs";
import { drawNextRound } from "./rounds/draw-next-round";
import { abandonCount, finishCount } from "./course/end-count";
import { getCount } from "./progress/get-count";
import { getOverview } from "./progress/get-overview";
import { loadPopulationIds } from "./population";
import { retryRound } from "./course/retry-round";
import { startCount } from "./start/start-count";
import { extendCount } from "./course/extend-count";
import { pauseCount, resumeCount } from "./course/pause-count";
import { reviseInstructions } from "./course/revise-instructions";
import { stopCountEarly } from "./course/stop-count-early";

const reason = "Agreed at the meet-and-confer";
const overviewOf = (countId: string) => getOverview({ countId, role: "manager" });
const sameText = (size: number, text: string) => buildCollection(size).map(({ id }) => ({ id, text }));

async function runToEnd(
  options: Parameters<typeof startTestCount>[0],
  call?: Parameters<typeof reviewDraws>[0]["call"],
) {
  const { countId, actorId } = await startTestCount(options);
  await reviewDraws({ countId, reviewerId: actorId, call });
  await finishCount({ countId, actorId });
  return overviewOf(countId);
}

describe.each(["adaptive", "lss", "srs"] as const)("%s at the edges", (method) => {
  test.each([
    [1, 1],
    [10, 2],
  ])("a budget above a collection of %i gives the exact count", async (size, truth) => {
    const { count } = await runToEnd({ method, documents: buildCollection(size), budget: 600 });
    expect(count.result).toMatchObject({
      estimate: truth,
      lower: truth,
      upper: truth,
      interval: "census",
      provisional: false,
    });
    expect(count.progress).toMatchObject({ reviewed: size, planned: size });
  });

  test("empty texts, none relevant", async () => {
    const { result } = (await runToEnd({ method, documents: sameText(200, ""), budget: 24 })).count;
    expect(result).toMatchObject({ estimate: 0, lower: 0 });
    expect(result!.upper).toBeGreaterThan(10);
    expect(result!.upper).toBeLessThan(80);
  });

  test("identical texts, all relevant", async () => {
    const { result } = (await runToEnd({ method, documents: sameText(200, "pipeline"), budget: 24 })).count;
    expect(result!.estimate).toBeCloseTo(200, 6);
    expect(result!.upper).toBe(200);
    expect(result!.lower).toBeGreaterThan(120);
    expect(result!.lower).toBeLessThan(190);
  });
});

test("the worker moves through the rounds by itself, and stratifies the first by the question", async () => {
  const { count, rounds, history } = await runToEnd({ documents: buildCollection(1000), budget: 120 });
  expect(count.progress.reviewed).toBe(120);
  expect([rounds[0].trainedOn, rounds[0].strata.length > 1]).toEqual([0, true]);
  const last = rounds.at(-1)!;
  expect(last.strata.length).toBeGreaterThan(1);
  expect(last.histogram!.map((steps) => steps.reduce((a, b) => a + b))).toEqual(
    last.strata.map(({ size }) => size),
  );
  expect(history.at(-1)).toMatchObject({ reviews: 120, estimate: count.result!.estimate });
});

test("documents that cannot be reviewed count both ways", async () => {
  const overview = await runToEnd({ documents: buildCollection(10) }, ({ externalId }) =>
    externalId < "DOC-00003" ? "cannot_review" : externalId === "DOC-00005" ? "relevant" : "not_relevant",
  );
  expect(overview).toMatchObject({
    cannotReview: 3,
    count: { result: { estimate: 1 } },
    ifUnreviewableRelevant: { estimate: 4 },
  });
});

test("the population and the seed freeze, and the seed is revealed only at the finish", async () => {
  const { countId, matterId, actorId } = await startTestCount({ documents: buildCollection(12) });
  const before = await loadPopulationIds(countId);
  await addDocuments(matterId, [{ id: "LATER", text: "pipeline" }]);
  await reviewDraws({ countId, reviewerId: actorId });
  expect(await loadPopulationIds(countId)).toEqual(before);

  const { seed, seedHash } = await db.count.findUniqueOrThrow({ where: { id: countId } });
  const visible = async () =>
    JSON.stringify([await overviewOf(countId), await db.auditEvent.findMany({ where: { matterId } })]);
  expect(commitToSeed(seed)).toBe(seedHash);
  expect(await visible()).not.toContain(seed);
  await finishCount({ countId, actorId });
  expect(await visible()).toContain(seed);
  expect((await overviewOf(countId)).count.result!.estimate).toBe(3);
});

test("a round that is asked for twice is drawn once", async () => {
  const { countId } = await startTestCount({ budget: 200 });
  await Promise.all([1, 2, 2, 2].map((round) => drawNextRound({ countId, round })));
  expect(await db.round.count({ where: { countId } })).toBe(2);
});

test("a round that fails says so, and a retry draws it", async () => {
  const { countId, actorId } = await startTestCount({ budget: 200 });
  const { plan } = await db.count.findUniqueOrThrow({ where: { id: countId } });
  await reviewDraws({ countId, reviewerId: actorId, limit: await db.draw.count({ where: { countId } }) });
  await db.count.update({ where: { id: countId }, data: { plan: { ...(plan as object), version: 99 } } });
  await runJobs();
  await db.count.update({ where: { id: countId }, data: { plan: plan! } });
  expect((await overviewOf(countId)).designError).toMatch(/no version 99/);

  await retryRound({ countId, actorId });
  await runJobs();
  expect(await overviewOf(countId)).toMatchObject({ designError: null, rounds: { length: 2 } });
});

test("a count stopped early finishes only when its open draws are reviewed", async () => {
  const { countId, actorId } = await startTestCount({ budget: 200 });
  await expect(finishCount({ countId, actorId })).rejects.toThrow(/calls for more reviews/);
  await stopCountEarly({ countId, actorId, reason });
  await expect(finishCount({ countId, actorId })).rejects.toThrow(/open documents/);
  await reviewDraws({ countId, reviewerId: actorId });
  await finishCount({ countId, actorId });
  expect(await overviewOf(countId)).toMatchObject({
    rounds: { length: 1 },
    count: { status: "final", progress: { stoppedEarly: true } },
  });
  await expect(extendCount({ countId, actorId, reason, budget: 300 })).rejects.toThrow(/final/);
});

test.each(["adaptive", "lss", "srs", "ssp", "ssn", "lws", "qlsc"] as const)(
  "%s runs a real count and an extension",
  async (method) => {
    const groupBy = method.startsWith("ss") ? "custodian" : null;
    const { countId, actorId } = await startTestCount({ method, groupBy, budget: 32 });
    await reviewDraws({ countId, reviewerId: actorId });
    await expect(extendCount({ countId, actorId, reason, budget: 32 })).rejects.toThrow(/larger number/);
    await extendCount({ countId, actorId, reason, budget: 48 });
    await reviewDraws({ countId, reviewerId: actorId });
    await finishCount({ countId, actorId });
    const { progress, result } = (await overviewOf(countId)).count;
    expect(progress.reviewed).toBe(48);
    expect(result!.lower).toBeLessThan(result!.upper);
  },
);

test("a count with a margin stops at the end of the first round that meets it", async () => {
  const { count } = await runToEnd({
    method: "srs",
    budget: 300,
    precision: { kind: "documents", margin: 70 },
  });
  expect(count.progress.reviewed).toBeLessThan(150);
  expect(count.result!.upper - count.result!.lower).toBeLessThanOrEqual(140);
});

test("a count whose margin is missed after rulings can go on under its own plan", async () => {
  const precision = { kind: "documents", margin: 20 } as const;
  const { countId, actorId } = await startTestCount({ method: "srs", budget: 300, precision });
  const drawIds = await reviewDraws({ countId, reviewerId: actorId, call: () => "not_relevant" });
  const goOn = () => extendCount({ countId, actorId, reason, budget: 300 });
  await expect(goOn()).rejects.toThrow("margin is already met");
  expect((await getOverview({ countId, role: "manager" })).missesMargin).toBe(false);

  for (const drawId of drawIds.slice(0, 12)) {
    await recordDecision({
      id: randomUUID(),
      countId,
      drawId,
      reviewerId: actorId,
      outcome: "relevant",
      ruling: true,
    });
  }
  expect((await getOverview({ countId, role: "manager" })).missesMargin).toBe(true);
  await goOn();
  expect((await reviewDraws({ countId, reviewerId: actorId })).length).toBeGreaterThan(0);
  const { result, plan } = await getCount({ countId, role: "manager" });
  expect(plan).toMatchObject({ budget: 300, precision });
  expect(result!.upper - result!.lower).toBeLessThanOrEqual(40);
});

test("each change of course is logged with its reason, and decisions record the instructions in force", async () => {
  const { countId, actorId } = await startTestCount({ instructions: "First" });
  const target = { countId, actorId, reason };
  await reviewDraws({ countId, reviewerId: actorId, limit: 1 });
  await pauseCount(target);
  expect(await reviewDraws({ countId, reviewerId: actorId })).toEqual([]);
  await reviseInstructions({ ...target, instructions: "Second" });
  await resumeCount(target);
  await reviewDraws({ countId, reviewerId: actorId, limit: 1 });
  await abandonCount(target);

  const events = await db.auditEvent.findMany({
    where: { chain: `count:${countId}`, data: { path: ["reason"], equals: reason } },
    orderBy: { sequence: "asc" },
  });
  expect(events.map(({ type }) => type)).toEqual([
    "count.paused",
    "count.instructions_changed",
    "count.resumed",
    "count.abandoned",
  ]);
  const decisions = await db.decision.findMany({ where: { countId }, orderBy: { sequence: "asc" } });
  expect(decisions.map(({ instructionsVersion }) => instructionsVersion)).toEqual([1, 2]);
  expect(await getCount({ countId, role: "manager" })).toMatchObject({
    instructions: "Second",
    result: null,
  });
});

test("a reviewer sees the estimate only when the count is not blind, and an observer sees no names", async () => {
  for (const blind of [true, false]) {
    const { countId, matterId } = await startTestCount({ blind, documents: buildCollection(10) });
    const { actor } = await addMember(matterId, "reviewer");
    await reviewDraws({ countId, reviewerId: actor.id });
    expect((await getCount({ countId, role: "reviewer" })).result?.estimate).toBe(blind ? undefined : 2);
    expect((await getOverview({ countId, role: "observer" })).team).toMatchObject([
      { name: "Reviewer 1", reviews: 10 },
    ]);
  }
});

test("hints from the documents' fields stratify the very first round", async () => {
  const documents = buildCollection(400).map((document, index) => ({
    ...document,
    metadata: {
      Score: index % 5 === 0 ? "0.9" : "0.1",
      Coding: index > 60 ? "" : index % 5 === 0 ? "YES" : "no",
    },
  }));
  const earlierCoding = { field: "Coding", relevant: ["yes"], notRelevant: ["No"] };
  for (const hints of [{ scoreField: "Score" }, { earlierCoding }, { searchTerms: ["pipeline"] }]) {
    const { countId } = await startTestCount({ documents, hints });
    const { rounds, count } = await overviewOf(countId);
    expect(rounds[0].strata.length).toBeGreaterThan(1);
    expect(count.result).toBeNull();
  }
});

test("the same hints hash differently in each count, so the hash gives no search term away", async () => {
  const hashOf = async () => {
    const { countId } = await startTestCount({
      documents: buildCollection(5),
      hints: { searchTerms: ["bid"] },
    });
    const { data } = await db.auditEvent.findFirstOrThrow({
      where: { chain: `count:${countId}`, sequence: 1 },
    });
    return (data as { hintsHash: string }).hintsHash;
  };
  expect(await hashOf()).not.toBe(await hashOf());
});

test("a count that cannot run is refused with its cause, and nothing is stored", async () => {
  const { matterId, actor } = await createMatter();
  const start = (input: object) =>
    startCount({ matterId, actorId: actor.id, input: { question: "Is it?", budget: 50, ...input } });
  await expect(start({})).rejects.toThrow(/no documents to count/);
  await addDocuments(matterId, buildCollection(20));
  const refusals: [object, RegExp][] = [
    [{ method: "qlcc" }, /no honest interval/],
    [{ method: "lss", settings: { unguarded: true } }, /no honest interval/],
    [{ method: "ssp" }, /stratifies on a field/],
    [{ method: "ssp", groupBy: "Missing" }, /No document .* has a value/],
    [{ confidence: 95 }, /such as 0.95/],
    [{ tags: ["Bid", "bid"] }, /same name/],
    [{ tags: ["Bid"], tagThreshold: 2 }, /2 of 1 tags/],
    [{ hints: { scoreField: "custodian" } }, /holds no numbers/],
    [{ scope: { custodians: ["Nobody"] } }, /widen the population/],
  ];
  for (const [input, cause] of refusals) await expect(start(input)).rejects.toThrow(cause);
  expect(await db.count.count({ where: { matterId } })).toBe(0);
});
