import { randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "vitest";
import { readerOf } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { startChecks } from "@/lib/server/checks/start-checks";
import { db } from "@/lib/server/db/prisma/client";
import { scopeSchema } from "@/lib/server/documents/scope";
import { exportPopulationText } from "@/lib/server/imports/export-population-text";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { breakDownByField } from "@/lib/server/quality/get-breakdown";
import { listHistory } from "@/lib/server/review/decisions/list-history";
import { readDrawDocument } from "@/lib/server/review/documents/read-draw-document";
import { answerLease } from "@/lib/server/review/queue/lease-draws";
import { referDraw } from "@/lib/server/review/queue/refer-draw";
import { skipDraw } from "@/lib/server/review/queue/skip-draw";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments, buildNative } from "@/test/builders/documents";
import { applyOverlay } from "@/test/builders/imports";
import { addMember, createMatter } from "@/test/builders/people";
import { readCsv, readDownload, readTold, unzip } from "@/test/builders/reports";
import { gatherTeam, startTeamCount } from "@/test/builders/review";
import { writeFolder } from "@/test/builders/uploads";
import { downloadMissed } from "./calls/download-missed";
import { listDocumentCalls } from "./calls/list-document-calls";
import { listReviewed, MISSED } from "./calls/list-reviewed";
import { abandonCount, finishCount } from "./course/end-count";
import { renameCount } from "./course/rename-count";
import { readFrozenField } from "./frozen-fields";
import { getCount } from "./progress/get-count";
import { getOverview } from "./progress/get-overview";
import { readStart } from "./rounds/read-start";
import { copyPlan, planContinuation } from "./sequels/copy-plan";
import { findSequel } from "./sequels/find-sequel";
import { previewCount, previewRequestSchema } from "./start/preview-count";

/** Of 60 documents, 20 are relevant. The review produced 15 of them and 5 others, and missed 2 + 3. */
const REVIEWED = buildCollection(60, 3).map((document, at) => {
  const isProduced = isOnTopic(document) ? at % 4 !== 0 : at % 12 === 1;
  const coding = isProduced ? ["Hot-Yes", "hot-yes "][at % 2] : at < 24 ? "No" : "";
  const score = at === 2 ? "n/a" : at === 4 ? "" : String(at / 100);
  return { ...document, metadata: { Coding: coding, Score: score } };
});
const BY_CODING = { kind: "field" as const, field: "Coding", values: ["HOT-YES"] };
const UNREVIEWED = {
  name: "Never reviewed",
  rule: { kind: "field" as const, field: "Coding", values: [], blank: true },
};

const readAll = ({ content }: { content: AsyncIterable<Uint8Array | string> }) =>
  buffer(Readable.from(content, { objectMode: false }));
const overviewOf = (countId: string) => getOverview({ countId, role: "manager" });
const reviewAll = ({ countId, actorId }: { countId: string; actorId: string }) =>
  reviewDraws({ countId, reviewerId: actorId });

describe("a validation", () => {
  let manager: MatterAccess;
  beforeAll(async () => {
    manager = await createMatter();
    await addDocuments(manager.matterId, REVIEWED);
  });
  const divide = async (produced: object, more: object = {}, scope = {}) => {
    const request = previewRequestSchema.parse({ scope, validation: { produced, ...more } });
    const { division } = await previewCount({ ...request, matterId: manager.matterId });
    return { ...division!, sizes: division!.piles.map(({ size }) => size) };
  };

  test("each kind of rule gives its piles, with an exact account", async () => {
    expect(
      await divide({ ...BY_CODING, values: ["HOT-YES", "Maybe"] }, { reasons: [UNREVIEWED] }),
    ).toMatchObject({
      sizes: [20, 24, 16],
      hidesIds: false,
      hidesNatives: false,
      notes: [
        "24 documents had no value in “Coding”, and counted as withheld.",
        "1 chosen value of “Coding” matched no document of the population.",
        "24 documents had no value in “Coding”, and counted as “Never reviewed”.",
      ],
    });
    expect(await divide({ kind: "score", field: "Score", cutoff: 0.5 })).toMatchObject({
      sizes: [10, 50],
      notes: [
        expect.stringMatching(/^1 document had no value/),
        expect.stringMatching(/^1 document had something other/),
      ],
    });
    expect((await divide({ kind: "query", query: "pipe* OR nothing" })).sizes).toEqual([20, 40]);
    expect((await divide({ kind: "query", query: "pipeline", except: true })).sizes).toEqual([40, 20]);
    const ids = ["DOC-00000", "doc-00003", "DOC-00003", "DOC-00001", "LOST-1", ""];
    expect(await divide({ kind: "ids", ids }, {}, { custodians: ["Trading"] })).toMatchObject({
      sizes: [2, 18],
      unknownIds: ["LOST-1"],
      outside: { produced: 1, withheld: 39 },
      notes: [
        "1 id of the 4 on the list matched no document of the matter.",
        "1 id of the 4 on the list lay outside the population.",
        "1 line of the list repeated an id, which counts once.",
      ],
    });
  });

  test.each([
    [{ validation: { produced: { ...BY_CODING, field: "Codign" } } }, /No document has a value for “Codign”/],
    [{ validation: { produced: { kind: "score", field: "Coding", cutoff: 1 } } }, /holds no numbers/],
    [{ validation: { produced: { kind: "ids", ids: ["id,call"] } } }, /The first is “id,call”/],
    [{ validation: { produced: BY_CODING, reasons: [{ ...UNREVIEWED, name: "produced" }] } }, /Two piles/],
    [{ validation: { produced: BY_CODING }, blind: false }, /always blind/],
    [{ validation: { produced: BY_CODING }, method: "lss" }, /cannot validate/],
    [{ validation: { produced: BY_CODING, target: 75 } }, /below 100%/],
    [{ validation: { produced: BY_CODING, sampleSizes: [5] }, method: "srs" }, /Produced, Withheld/],
  ])("is refused when it could not mean what it says (%#)", async (input, message) => {
    await expect(startTestCount({ manager, ...(input as object) })).rejects.toThrow(message);
  });

  test("a census gives the true measures, lists what was missed, and logs no value", async () => {
    const count = await startTestCount({
      manager,
      validation: { produced: BY_CODING, reasons: [UNREVIEWED], target: 0.8 },
    });
    const { countId } = count;
    await reviewAll(count);
    await finishCount(count);
    const { validation } = await getCount({ countId, role: "observer" });
    expect(validation).toMatchObject({
      recall: { estimate: 0.75, lower: 0.75 },
      precision: { estimate: 0.75 },
      elusion: { estimate: 0.125 },
      verdict: "not_met",
    });
    expect(validation!.piles.map(({ relevant }) => relevant.estimate)).toEqual([15, 3, 2]);
    expect(JSON.stringify([await readStart(countId), await overviewOf(countId)])).not.toMatch(/hot-yes/i);

    const rows = readCsv(await readAll(await downloadMissed(count)));
    expect(rows.map((row) => `${row.Document} ${row.Pile}`).sort()).toEqual([
      "DOC-00000 Withheld for other reasons",
      "DOC-00012 Withheld for other reasons",
      "DOC-00024 Never reviewed",
      "DOC-00036 Never reviewed",
      "DOC-00048 Never reviewed",
    ]);
    const { groups } = await breakDownByField({ countId, field: "custodian", pile: "withheld" });
    expect(groups[0]).toMatchObject({ name: "Trading", size: 5, estimate: 5 });
    expect((await readTold(manager, countId)).shareable).not.toMatch(/hot-yes/i);
  });

  test.each([
    ["nothing", { kind: "ids" as const, ids: [] }, { recall: { estimate: 0 }, precision: null }],
    [
      "everything",
      { kind: "ids" as const, ids: [], except: true },
      { recall: { estimate: 1 }, elusion: null },
    ],
  ])("has an answer when %s was produced", async (_, produced, measures) => {
    const count = await startTestCount({ manager, method: "srs", budget: 45, validation: { produced } });
    await reviewAll(count);
    await finishCount(count);
    expect((await overviewOf(count.countId)).count.validation).toMatchObject(measures);
  });

  test("typed sizes are drawn, and second reviews and checks work, with the calls sealed for a checker", async () => {
    await addMember(manager.matterId, "reviewer");
    const count = await startTestCount({
      manager,
      method: "srs",
      secondReviewShare: 0.5,
      checks: { size: 50, checkerIds: [manager.actor.id] },
      validation: { produced: BY_CODING, sampleSizes: [10, 40] },
    });
    const { countId, one, two } = await gatherTeam(count);
    const overlook = (document: { text: string; externalId: string }) =>
      isOnTopic(document) && document.externalId !== "DOC-00012" ? "relevant" : "not_relevant";
    for (const { id } of [one, two]) await reviewDraws({ countId, reviewerId: id, call: overlook });
    const { documentId } = await db.draw.findFirstOrThrow({ where: { countId } });
    const countsWithCalls = async () =>
      (await listDocumentCalls(manager, documentId)).map((each) => each.countId);
    expect(await listReviewed(count, { offset: 0 })).toMatchObject({ isSealed: true, documents: [] });
    expect(await countsWithCalls()).not.toContain(countId);
    await expect(downloadMissed(count)).rejects.toThrow(/checks are blind/);

    await startChecks(count);
    await reviewAll(count);
    const { validation } = (await overviewOf(countId)).count;
    expect(validation!.sample.map(({ drawn }) => drawn)).toEqual([10, 40]);
    expect([validation!.asCalled!.missed.estimate, validation!.missed.estimate]).toEqual([4, 5]);
    expect((await listReviewed(count, { ...MISSED, offset: 0 })).total).toBe(5);
    expect(await countsWithCalls()).toContain(countId);
    await finishCount(count);
    await readTold(manager, countId);
  });
});

test("nothing that a reviewer fetches tells a production from the rest", async () => {
  const manager = await createMatter();
  const sketch = (prefix: string, custodian: string) =>
    buildCollection(12).map(({ text }, at) => ({
      ...{
        custodian,
        text: `${text} ${custodian.length}`,
        id: `${prefix}${at}`,
        fileName: `${prefix}${at}.pdf`,
      },
      ...{ parentId: at % 2 ? `${prefix}${at - 1}` : null, metadata: { Volume: prefix } },
      native: prefix === "BATES" ? buildNative(`${prefix}${at}.pdf`, "stamped") : null,
    }));
  const produced = await addDocuments(manager.matterId, sketch("BATES", "Handed over"));
  await addDocuments(manager.matterId, sketch("CTRL", "Kept back"));
  const validation = { produced: { kind: "field" as const, field: "custodian", values: ["Handed over"] } };
  const { countId, one } = await gatherTeam(await startTestCount({ manager, method: "srs", validation }));

  const fetched: unknown[] = [];
  const ids: number[] = [];
  for (let step = 0; step < 24; step++) {
    const hand = await answerLease(one, countId, { size: 1, have: [], queue: "review" });
    const [{ drawId, document }] = hand.draws;
    for (const { id } of [document!, ...document!.family]) {
      fetched.push(await readDrawDocument(one, { countId, drawId, documentId: String(id) }));
      ids.push(id);
    }
    fetched.push(hand, await one.decide(drawId, "relevant"));
  }
  const history = await listHistory({ countId, reviewerId: one.id, offset: 0, limit: 50 });
  fetched.push(history, await getCount({ countId, role: "reviewer" }));
  expect(ids).toHaveLength(48);
  expect(JSON.stringify(fetched)).not.toMatch(
    /BATES|CTRL|Handed over|Kept back|Produced|Withheld|"hasNative":true/,
  );
  ids.push(...history.entries.map(({ documentId }) => documentId));
  expect(ids.filter((id) => produced.documentIds.includes(id))).toEqual([]);
});

test("a later overlay changes none of a count's piles, hints and breakdowns", async () => {
  const manager = await createMatter();
  const documents = buildCollection(12, 2);
  await addDocuments(manager.matterId, documents);
  const overlay = (code: (at: number) => string) =>
    applyOverlay(manager, {
      "coding.csv": ["id,Coding", ...documents.map(({ id }, at) => `${id},${code(at)}`)].join("\n"),
    });
  await overlay((at) => (at % 4 === 0 ? "Yes" : "No"));
  const count = await startTestCount({
    manager,
    hints: { earlierCoding: { field: "Coding", relevant: ["Yes"], notRelevant: ["No"] } },
    validation: { produced: { kind: "field", field: "Coding", values: ["Yes"] } },
  });
  const { countId } = count;
  await overlay(() => "Yes");
  await reviewAll(count);
  expect((await overviewOf(countId)).count.validation).toMatchObject({ recall: { estimate: 0.5 } });
  const stored = await db.count.findUniqueOrThrow({ where: { id: countId } });
  expect((await readFrozenField(stored, "Coding")).filter((value) => value === "Yes")).toHaveLength(3);
  const { groups } = await breakDownByField({ countId, field: "Coding" });
  expect(Object.fromEntries(groups.map(({ name, size }) => [name, size]))).toEqual({ Yes: 3, No: 9 });
});

test("a count is renamed even when it has ended, and only the matter's log grows", async () => {
  const count = await startTestCount({ name: " Typo ", method: "srs", documents: buildCollection(4) });
  const { countId, matterId } = count;
  expect((await getCount({ countId, role: "manager" })).name).toBe("Typo");
  await abandonCount({ ...count, reason: "A typo." });
  await renameCount({ ...count, name: "Pipeline" });
  expect((await getCount({ countId, role: "manager" })).name).toBe("Pipeline");
  const [event] = await db.auditEvent.findMany({ where: { matterId, type: "count.renamed" } });
  expect(event).toMatchObject({ chain: `matter:${matterId}`, data: { countId, name: "Pipeline" } });
});

test("the overview says which open draws keep later reviews out of the estimate", async () => {
  const { countId, draws, one, manager } = await startTeamCount();
  await one.hand({ size: 5 });
  await skipDraw(one.on(draws[0]));
  await referDraw({ ...one.on(draws[1]), id: randomUUID(), note: "", privileged: false });
  expect((await overviewOf(countId)).waitingFor).toBeNull();
  for (const drawId of draws.slice(2, 5)) await one.decide(drawId, "relevant");
  expect((await overviewOf(countId)).waitingFor).toEqual({
    asked: 1,
    skipped: 1,
    held: 0,
    queued: 0,
    reviews: 3,
  });
  await one.decide(draws[0], "relevant");
  await manager.decide(draws[1], "relevant", { ruling: true });
  expect(await overviewOf(countId)).toMatchObject({ waitingFor: null, count: { result: { reviews: 5 } } });
});

test("reviewed documents are listed by call, tag and reviewer, but not before a second review", async () => {
  const team = await startTeamCount({ tags: ["Bids"], secondReviewShare: 1 });
  const { countId, draws, one, two, manager } = team;
  const list = (filter = {}) => listReviewed({ countId, actorId: manager.id }, { offset: 0, ...filter });
  await one.hand();
  await one.decide(draws[0], "relevant", { tags: ["Bids"] });
  await one.decide(draws[1], "not_relevant");
  expect(await list()).toMatchObject({ total: 0, awaitingSecondReview: 2 });
  await two.hand();
  await two.decide(draws[0], "relevant", { note: "Plainly" });
  await manager.decide(draws[1], "cannot_review", { ruling: true });
  const filters = [
    {},
    { outcome: "cannot_review" },
    { outcome: "not_relevant" },
    { tag: "Bids" },
    { reviewerId: two.id },
  ];
  expect((await Promise.all(filters.map(list))).map(({ total }) => total)).toEqual([2, 1, 0, 1, 1]);
  const [{ documentId }] = (await list({ tag: "Bids" })).documents;
  const [{ calls }] = await listDocumentCalls(manager, documentId);
  expect(calls).toMatchObject([
    { reviewer: "Reviewer One", tags: ["Bids"] },
    { kind: "second", note: "Plainly" },
  ]);
  expect(await listDocumentCalls(one, documentId)).toEqual([]);
});

test("a count is copied, and takes the earlier calls as frozen hints", async () => {
  const first = await startTestCount({ documents: buildCollection(40, 2), budget: 30, tags: ["Bids"] });
  const { manager, countId } = first;
  await reviewAll(first);
  await expect(startTestCount({ manager, earlierCallsFrom: countId })).rejects.toThrow(/can still change/);
  await finishCount(first);
  await expect(startTestCount({ earlierCallsFrom: countId })).rejects.toThrow(/not one of this matter/);

  const { plan, calls } = (await copyPlan(first))!;
  const again = await startTestCount({ manager, ...plan, earlierCallsFrom: countId });
  const [before, after] = await Promise.all([countId, again.countId].map(readStart));
  expect(after).toMatchObject({ plan: before.plan, tags: ["Bids"], earlierCalls: { countId, calls: 30 } });
  const stored = await db.count.findUniqueOrThrow({ where: { id: again.countId } });
  const values = await readFrozenField(stored, `Calls in count ${countId.slice(0, 8)}`);
  expect(values.filter((value, at) => value === (at % 2 ? "Not relevant" : "Relevant"))).toHaveLength(calls);
  expect((await copyPlan(again))!.plan.hints).toEqual({});

  await reviewAll(again);
  await finishCount(again);
  const text = await readAll(await exportPopulationText(again));
  const { verdict } = await verifyBundle(
    await unzip(await readDownload(manager, again.countId, "bundle.zip")),
    {
      readDocuments: readerOf([await listFiles(writeFolder({ "population.jsonl": text }))]),
    },
  );
  expect(verdict).toBe("verified");
});

test("each volume's new documents are counted once, and add up", async () => {
  const all = buildCollection(30, 3);
  const scope = scopeSchema.parse({ custodians: ["Trading", "Legal"], duplicates: "once" });
  let count = await startTestCount({ documents: all.slice(0, 12), method: "srs", scope });
  const { manager, matterId } = count;
  const continueWith = async (changes = {}) =>
    startTestCount({ manager, ...planContinuation((await copyPlan(count))!).plan, ...changes });
  await reviewAll(count);
  await expect(continueWith()).rejects.toThrow(/Only a final count/);
  await finishCount(count);
  await expect(continueWith()).rejects.toThrow(/covered every document/);

  for (const end of [21, 30]) {
    await addDocuments(matterId, [...all.slice(end - 9, end), { ...all[0], id: `COPY-${end}` }]);
    expect(await findSequel(count.countId)).toEqual({ continuedById: null, canContinue: true });
    await expect(continueWith({ question: "Is it about gas?" })).rejects.toThrow(
      /keeps the earlier count's question/,
    );
    await expect(continueWith({ scope: { custodians: ["Legal"] } })).rejects.toThrow(
      /keeps the earlier count's scope/,
    );
    count = await continueWith();
    await reviewAll(count);
    await finishCount(count);
    expect(await overviewOf(count.countId)).toMatchObject({
      count: { populationSize: 6 },
      combined: { estimate: end / 3, populationSize: (2 * end) / 3, interval: "census" },
    });
  }
  expect((await readStart(count.countId)).continues).toHaveLength(2);
  await readTold(manager, count.countId);
});
