/** Whatever a case manager can do for a better recall must show in both editions and in the verifier's output. */
import { afterAll, expect, test } from "vitest";
import { readerOf } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { canonicalJson, sha256 } from "@/lib/record/chain";
import { eventsOf } from "@/lib/record/events";
import { PATHS } from "@/lib/report/bundle/format";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { recordEvent } from "@/lib/server/audit/record-event";
import { startChecks } from "@/lib/server/checks/start-checks";
import { abandonCount, finishCount } from "@/lib/server/counts/course/end-count";
import { stopCountEarly } from "@/lib/server/counts/course/stop-count-early";
import { db } from "@/lib/server/db/prisma/client";
import { removeImport } from "@/lib/server/imports/removal/remove-import";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { applyOverlay } from "@/test/builders/imports";
import { addMember, createMatter } from "@/test/builders/people";
import {
  createScratchFolder,
  expectTold,
  importCollection,
  readCsv,
  readDownload,
  readTold,
  unzip,
} from "@/test/builders/reports";
import { gatherTeam } from "@/test/builders/review";
import { findFaults, forge } from "@/test/forge-bundle";

const scratch = createScratchFolder();
afterAll(scratch.remove);

const byCoding = (...values: string[]) => ({ kind: "field" as const, field: "Coding", values });
const REASONS = [{ name: "Culled by search terms", rule: byCoding("Culled") }];

/** One document in three is relevant, and the review missed one in four of those. */
function collect(name: string, size = 120) {
  return buildCollection(size, 3).map(({ id, text, custodian }, index) => ({
    id: `${name}-${id}`,
    text: `${text} ${name}`,
    custodian,
    metadata: { Coding: index % 3 === 0 && index % 4 > 0 ? "Hot" : index % 8 < 3 ? "Culled" : "No" },
  }));
}

async function startValidation(options: Parameters<typeof startTestCount>[0]) {
  const validation = { produced: byCoding("Hot"), target: 0.5 };
  return gatherTeam(await startTestCount({ method: "srs", budget: 30, validation, ...options }));
}

async function finish({ countId, manager }: { countId: string; manager: MatterAccess }) {
  await finishCount({ countId, actorId: manager.actor.id });
  return readTold(manager, countId);
}

async function reviewAndFinish(team: Awaited<ReturnType<typeof gatherTeam>>) {
  await reviewDraws({ countId: team.countId, reviewerId: team.one.id });
  return finish(team);
}

test("a validation with checks verifies against its documents, and every export has its piles", async () => {
  const write = (documents: ReturnType<typeof collect>) =>
    documents
      .map(({ metadata, ...document }) => `${JSON.stringify({ ...document, ...metadata })}\n`)
      .join("");
  const file = scratch.write("documents.jsonl", write(collect("checked", 240)));
  const manager = await importCollection(file);
  await addMember(manager.matterId, "reviewer");
  const team = await startValidation({
    manager,
    method: "adaptive",
    budget: 60,
    validation: { produced: byCoding("Hot"), reasons: REASONS, target: 0.5 },
    checks: { size: 20, checkerIds: [manager.actor.id] },
  });
  const { countId } = team;
  let made = 0;
  await reviewDraws({
    countId,
    reviewerId: team.one.id,
    call: (document) =>
      ++made === 3 ? "cannot_review" : isOnTopic(document) === made % 4 > 0 ? "relevant" : "not_relevant",
  });
  await startChecks({ countId, actorId: manager.actor.id });
  await reviewDraws({ countId, reviewerId: manager.actor.id });
  const told = await finish(team);
  const result = told.summary.validation!.result!;
  expectTold(told, "The review found about");
  expect(told.summary.finding).toMatch(
    /^The review found .* Before the checks, recall was .* claims compliance with no/,
  );
  expect(told.full).toContain("Documents whose “Coding” is “Hot”");
  expect(told.shareable).not.toContain("Hot");

  const read = async (name: Parameters<typeof readDownload>[2]) => readDownload(manager, countId, name);
  const cells = readCsv(await read("cells.csv"));
  const add = (produced: string) =>
    cells
      .filter((row) => row.produced === produced)
      .reduce(
        (sum, { weight, size, relevant, sampled }) => sum + (+weight * +size * +relevant) / +sampled,
        0,
      );
  expect(add("yes") / (add("yes") + add("no"))).toBeCloseTo(result.recall!.estimate, 9);
  const piles = new Map(
    collect("checked", 240).map(({ id, metadata }) => [
      id,
      { Hot: "Produced", Culled: REASONS[0].name, No: "Withheld for other reasons" }[metadata.Coding],
    ]),
  );
  for (const name of ["decisions.csv", "history.csv", "sources.csv"] as const) {
    const rows = readCsv(await read(name));
    expect(rows.length).toBeGreaterThanOrEqual(60);
    expect(rows.map(({ pile }) => pile)).toEqual(rows.map((row) => piles.get(row.document_id)));
  }
  expect((await read("overlay.dat")).toString()).toMatch(/Tallymark Pile[^]*þCulled by search termsþ/);
  expect([...(await unzip(await read("decisions.xlsx"))).values()].join()).toContain(
    `<v>${result.recall!.lower}</v>`,
  );

  const bundle = await unzip(await read("bundle.zip"));
  const options = { readDocuments: readerOf([await listFiles(file)]) };
  expect((await verifyBundle(bundle, options)).checks.at(-1)).toMatchObject({
    status: "passed",
    messages: [expect.stringContaining('The rule for "Produced" gives the same pile.')],
  });
  // The piles are sound in themselves, but are not those of the rule that the report would print.
  const rules = JSON.parse(bundle.get(PATHS.pileRules)!.toString().replace("Hot", "No"));
  const forged = forge(new Map(bundle).set(PATHS.pileRules, Buffer.from(JSON.stringify(rules))), (events) => {
    eventsOf(events, "count.started")[0].data.validation!.rulesHash = sha256(canonicalJson(rules));
  });
  expect(await findFaults(forged, options)).toEqual({
    documents: expect.stringContaining('The rule for the pile "Produced" places'),
  });
});

test("one that nobody bent has no caveat; a second try with other piles and a lower target names the first", async () => {
  const first = await startValidation({
    documents: collect("tries"),
    validation: { produced: byCoding("Hot"), target: 0.99 },
  });
  const { summary } = await reviewAndFinish(first);
  expect(summary.notes.filter(({ matters }) => matters)).toEqual([]);
  const { manager } = first;
  const validation = { produced: byCoding("Hot", "Culled"), target: 0.4 };
  const second = await reviewAndFinish(await startValidation({ manager, validation }));
  expectTold(second, "it was a validation with other piles (30 produced) and a target of 99%, which found");
  expect((await readTold(manager, first.countId)).summary).toEqual(summary);

  for (const question of ["One?", "Two?"])
    await abandonCount({
      ...(await startTestCount({ manager, question, method: "srs" })),
      reason: "A typo.",
    });
  const last = await reviewAndFinish(await startValidation({ manager, validation }));
  expectTold(last, "one was a validation with the same piles and a target of 40%");
  expectTold(last, "The lowest recall that any of them showed was");
});

test("rulings that clear the missed documents, and an early stop, are told with the recall that they hide", async () => {
  const team = await startValidation({ documents: collect("rulings"), budget: 110 });
  const { countId, manager } = team;
  await reviewDraws({ countId, reviewerId: team.one.id, limit: 40 });
  await stopCountEarly({ countId, actorId: manager.id, reason: "It looks fine." });
  await reviewDraws({ countId, reviewerId: team.one.id });
  const draws = await db.draw.findMany({ where: { countId, outcome: "relevant" } });
  const missed = draws.filter(({ populationIndex }) => populationIndex % 4 === 0);
  for (const { id } of missed) await manager.decide(id, "not_relevant", { ruling: true });
  const told = await finish(team);
  const { result, recallOnFirstCalls } = told.summary.validation!;
  expect(result!.recall!.estimate).toBe(1);
  expect(recallOnFirstCalls!.estimate).toBeLessThan(1);
  expectTold(
    told,
    `${missed.length} of the changes raised recall. On the first call made on each document, recall would be`,
  );
  expectTold(told, "A 95% interval for recall that holds however the moment to stop was chosen is");
  expectTold(told, "uses the stricter bound");
});

test("a scope that leaves withheld documents out says how many", async () => {
  const scope = { metadata: ["Hot", "No"].map((value) => ({ field: "Coding", value })) };
  const told = await reviewAndFinish(await startValidation({ documents: collect("scope"), scope }));
  expectTold(told, "Outside the scope lie 35 documents that the review withheld, and 0 that it produced.");
});

test("overlays and a removal before the start are told, and nothing afterwards changes the report", async () => {
  const manager = await createMatter();
  const { matterId, actor } = manager;
  const documents = collect("overlaid");
  await addDocuments(matterId, documents);
  const { importId } = await addDocuments(matterId, collect("gone", 9), "Another client");
  await removeImport({ importId, actorId: actor.id, reason: "Not ours." });
  const overlay = (header: string, values: string) =>
    applyOverlay(manager, {
      "later.csv": `id,${header}\n${documents
        .slice(0, 3)
        .map(({ id }) => `${id},${values}\n`)
        .join("")}`,
    });
  await overlay("Coding,Private remark", "Hot,x");
  const team = await startValidation({ manager, scope: { custodians: ["Trading", "Legal"] } });
  const { countId } = team;
  await overlay("Coding,Custodian", "No,Facilities");
  await db.$transaction((tx) =>
    recordEvent(tx, { matterId, actorId: actor.id, type: "matter.exported", data: {} }),
  );
  const told = await reviewAndFinish(team);
  expectTold(
    told,
    "1 overlay set “Coding”, by which documents were chosen or divided: 0 values were added, and 3 replaced or erased.",
  );
  expectTold(told, "a case manager removed 1 import of 9 documents from the matter");
  expectTold(told, "While the count was running, its matter was exported");
  expect(told.summary.custodians.map(({ name }) => name).sort()).toEqual(["Legal", "Trading"]);
  expect(told.full).toMatch(/Another client.*Not ours/);
  const readFiles = async () =>
    [
      ...(await unzip(await readDownload(manager, countId, "bundle.zip", "shareable"))).values(),
      await readDownload(manager, countId, "sources.csv", "shareable"),
    ].join();
  const files = await readFiles();
  expect(told.shareable + files).not.toMatch(/Another client|Not ours|Private remark/);

  await overlay("Coding,Custodian", "Culled,Trading");
  expect(await readTold(manager, countId)).toEqual(told);
  expect(await readFiles()).toBe(files);
});

test("a continuation gives the total, traces what was counted earlier, and carries the earlier count's caveats", async () => {
  const manager = await createMatter();
  const options = { manager, method: "srs" as const, budget: 20, scope: { duplicates: "once" as const } };
  const volume = collect("one", 60);
  const first = await startTestCount({ ...options, documents: volume });
  await reviewDraws({ countId: first.countId, reviewerId: first.actorId });
  const earlier = await finish(first);
  await addDocuments(manager.matterId, [...collect("two", 40), volume[0], { ...volume[1], id: "A copy" }]);
  const second = await gatherTeam(await startTestCount({ ...options, continues: first.countId }));
  const told = await reviewAndFinish(second);
  const { summary } = told;
  expect(summary.total).toMatchObject({
    populationSize: 100,
    estimate: earlier.summary.result!.estimate + summary.result!.estimate,
  });
  expectTold(told, `bout ${Math.round(summary.total!.estimate)} of 100 documents are relevant`);
  expectTold(
    told,
    `In the earlier count ${first.countId.slice(0, 8)}: Every call was made by someone who could see`,
  );
  expect(summary.notes.map(({ id }) => id)).not.toContain("other_counts");
  const fates = readCsv(await readDownload(manager, second.countId, "sources.csv")).map(({ fate }) => fate);
  expect(fates.filter((fate) => fate !== "counted")).toEqual(["earlier_count", "earlier_count"]);

  await db.count.updateMany({ where: { matterId: manager.matterId }, data: { name: "A new short name" } });
  expect(await readTold(manager, second.countId)).toEqual(told);
});

test("a census in which some documents could not be reviewed is not called exact", async () => {
  const count = await startTestCount({ documents: collect("census", 22), method: "srs" });
  let made = 0;
  await reviewDraws({
    countId: count.countId,
    reviewerId: count.actorId,
    call: () => (made++ < 8 ? "cannot_review" : "not_relevant"),
  });
  const told = await finish(count);
  expectTold(told, "t least 0 of 22 documents are relevant");
  expect(told.full + told.verifier).not.toMatch(
    /exactly 0|every document (of the population )?was reviewed|count is exact/i,
  );
});
