/** What a case manager can do with ordinary rights. Each must show in both editions and in the verifier's output. */
import { afterAll, describe, expect, test } from "vitest";
import { GET as getSummary } from "@/app/api/v1/counts/[countId]/report/route";
import { abandonCount, finishCount } from "@/lib/server/counts/course/end-count";
import { savePreferences } from "@/lib/server/counts/course/save-preferences";
import { extendCount } from "@/lib/server/counts/course/extend-count";
import { stopCountEarly } from "@/lib/server/counts/course/stop-count-early";
import { db } from "@/lib/server/db/prisma/client";
import { reassignDraw } from "@/lib/server/review/manager/reassign-draw";
import { referDraw } from "@/lib/server/review/queue/refer-draw";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { callRoute, createMatter } from "@/test/builders/people";
import { createScratchFolder, expectTold, readCsv, readDownload, readTold } from "@/test/builders/reports";
import { gatherTeam, startTeamCount } from "@/test/builders/review";
import { listFiles } from "@/lib/intake/list-files";
import { importFiles } from "@/lib/server/imports/import-files";
import { changeRole } from "@/lib/server/members/members";
import type { MatterAccess } from "@/lib/server/matters/permissions";

const scratch = createScratchFolder();
afterAll(scratch.remove);

/** Texts that no other test's matter holds. */
const collect = (name: string, size = 120) =>
  buildCollection(size, 3).map((document) => ({ ...document, text: `${document.text} ${name}` }));
const listCalled = (countId: string, outcome: "relevant" | "not_relevant", take: number) =>
  db.draw.findMany({ where: { countId, outcome }, orderBy: { position: "asc" }, take });

async function finish({ countId, manager }: { countId: string; manager: MatterAccess }) {
  await finishCount({ countId, actorId: manager.actor.id });
  return readTold(manager, countId);
}

async function reviewAndFinish(count: Awaited<ReturnType<typeof startTestCount>>) {
  await reviewDraws({ countId: count.countId, reviewerId: count.actorId });
  return finish(count);
}

test("a count that nobody bent has no caveat, and explains its weights", async () => {
  const team = await gatherTeam(await startTestCount({ documents: buildCollection(1000, 12), budget: 110 }));
  await reviewDraws({ countId: team.countId, reviewerId: team.one.id });
  const told = await finish(team);
  const { summary } = told;
  expect(summary.notes.filter(({ matters }) => matters)).toEqual([]);
  expect(summary.onFirstCalls).toEqual(summary.result);
  expect(summary.finding).toMatch(
    /% of the sample; the estimate differs because documents that looked relevant/,
  );
  expect(summary.ifOrdinaryErrors!.estimate).toBeCloseTo((summary.result!.estimate - 20) / 0.88);
  expect(summary.finding).toContain(
    `the true count would be about ${Math.round(summary.ifOrdinaryErrors!.estimate)} (`,
  );
  expect(summary.finding.split(" ").length).toBeLessThan(190);
  expect(told.full).toContain("The count was blind");
  expect(summary.custodians.map(({ name }) => name).sort()).toEqual(["Facilities", "Legal", "Trading"]);
  expect(summary.custodians[0].name).toBe("Trading");
  expect(summary.custodians[0].estimate).toBeCloseTo(summary.result!.estimate);
});

describe("changed calls", () => {
  test("a manager changes their own", async () => {
    const team = await startTeamCount({ documents: collect("own"), budget: 40 });
    const { countId, manager } = team;
    await reviewDraws({ countId, reviewerId: manager.id });
    const found = await db.draw.count({ where: { countId, outcome: "relevant" } });
    for (const { id } of await listCalled(countId, "relevant", 4)) await manager.decide(id, "not_relevant");
    const told = await finish(team);
    expectTold(
      told,
      "4 calls were changed afterwards, all away from relevant: all by a case manager with no dispute",
    );
    expectTold(told, `On the first call made on each document, the figure would be ${3 * found} (`);
    expectTold(told, "Every call was made by someone who could see the running estimate.");
    expect(told.shareable).not.toContain("The count was blind");

    const answer = await (await callRoute(getSummary, { as: manager, params: { countId } })).json();
    expect(answer).toMatchObject({
      result: { estimate: 3 * (found - 4) },
      onFirstCalls: { estimate: 3 * found, lower: expect.any(Number), upper: expect.any(Number) },
      changedCalls: { total: 4, fromRelevant: 4, toRelevant: 0 },
    });
  });

  test("rulings are told apart by whether someone else's dispute prompted them", async () => {
    const team = await startTeamCount({ documents: collect("rulings"), budget: 40 });
    const { countId, manager, one } = team;
    await reviewDraws({ countId, reviewerId: one.id });
    const [asked, staged, plain] = await listCalled(countId, "relevant", 3);
    const [raised] = await listCalled(countId, "not_relevant", 1);
    const rule = { ruling: true };
    await referDraw({ ...one.on(asked.id), id: crypto.randomUUID(), note: "", privileged: false });
    await manager.decide(asked.id, "not_relevant", rule);
    await db.serving.create({ data: { drawId: staged.id, reviewerId: manager.id } });
    await referDraw({ ...manager.on(staged.id), id: crypto.randomUUID(), note: "", privileged: false });
    await manager.decide(staged.id, "not_relevant", rule);
    await manager.decide(plain.id, "cannot_review", rule);
    await manager.decide(raised.id, "relevant", rule);
    const told = await finish(team);
    expectTold(
      told,
      "4 calls were changed afterwards, 3 away from relevant and 1 to relevant: 3 by a case manager with no dispute to settle and 1 by a case manager after a dispute or question.",
    );
    expectTold(told, "A case manager marked 1 document “cannot review”");
    expect(told.full).not.toContain("Reviewers could not review");
  });

  test("a second reviewer falls in with the first", async () => {
    const team = await startTeamCount({ documents: collect("kappa"), budget: 20, secondReviewShare: 1 });
    const { countId, one, two } = team;
    await reviewDraws({ countId, reviewerId: one.id });
    await reviewDraws({ countId, reviewerId: two.id, call: () => "not_relevant" });
    const disputed = await listCalled(countId, "relevant", 20);
    for (const { id } of disputed) await two.decide(id, "relevant");
    const told = await finish(team);
    expect(told.summary.agreement).toEqual({ pairs: 20, agreed: 20 - disputed.length, kappa: 0 });
    expect(told.summary.ifAllChecked!.estimate).toBe(0);
    expect(told.verifier).toContain(`agreed in ${20 - disputed.length} of 20 second reviews (kappa 0.00)`);
    for (const edition of [told.full, told.shareable]) {
      expect(edition).toMatch(
        /Cohen’s kappa 0\.00 .* Second reviews changed .* After later changes .* kappa 1\.00/,
      );
    }
  });
});

test("a manager rules on documents before any reviewer sees them", async () => {
  const team = await startTeamCount({ documents: collect("first") });
  for (const drawId of team.draws.slice(0, 3))
    await team.manager.decide(drawId, "not_relevant", { ruling: true });
  await reviewDraws({ countId: team.countId, reviewerId: team.one.id });
  const told = await finish(team);
  expectTold(told, "3 of the 12 calls were made by someone who could see the running estimate.");
  expect(told.shareable).not.toContain("The count was blind");
});

test("a reviewer is a manager for a while", async () => {
  const team = await startTeamCount({ documents: collect("role"), budget: 20 });
  const { countId, one, manager } = team;
  await reviewDraws({ countId, reviewerId: one.id, limit: 5 });
  await changeRole({ access: manager, userId: one.id, role: "manager" });
  await reviewDraws({ countId, reviewerId: one.id, limit: 6 });
  await changeRole({ access: manager, userId: one.id, role: "reviewer" });
  await reviewDraws({ countId, reviewerId: one.id });
  const told = await finish(team);
  expectTold(told, "15 of the 20 calls were made by someone who could see the running estimate.");
  expect(told.shareable).toContain("Reviewer, later case manager");
  expect(told.shareable).not.toContain("The count was blind");
});

test("the same texts are counted again under new ids, and in another matter", async () => {
  const documents = collect("again");
  const options = { method: "srs", budget: 20 } as const;
  const first = await startTestCount({ documents, ...options });
  const { manager, matterId, actorId } = first;
  await reviewDraws({ countId: first.countId, reviewerId: actorId, call: () => "relevant" });
  const [dropped] = await listCalled(first.countId, "relevant", 1);
  const { manager: ruler } = await gatherTeam(first);
  await ruler.decide(dropped.id, "not_relevant", { ruling: true });
  await abandonCount({ ...first, reason: "Too high." });
  const copies = documents.map(({ id, text }) => ({ id: `NEW-${id}`, text: `${text}\r\n`, contentHash: id }));
  const { importId } = await addDocuments(matterId, copies, "Again");
  const scope = { importIds: [importId] };
  const running = await startTestCount({ manager, scope, ...options });
  await reviewDraws({ countId: running.countId, reviewerId: actorId, limit: 10, call: () => "relevant" });
  const secret = await createMatter({ name: "Secret matter" });
  await startTestCount({ manager: secret, documents: copies.slice(0, 30), question: "Secret?", ...options });
  await startTestCount({ documents: [...collect("unrelated"), copies[0]], ...options });

  const told = await reviewAndFinish(await startTestCount({ manager, scope, ...options }));
  expectTold(
    told,
    `2 other counts were begun over some or all of the same documents: one was abandoned when it showed 114 of 120 (120 on its first calls) and one was unfinished and showed 120 of 120.`,
  );
  expectTold(told, "1 count in another matter on this server was begun over the same content.");
  expect(told.full + told.verifier).not.toContain("Secret");
});

describe("the population", () => {
  const toLines = (rows: object[]) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
  async function load(matterId: string, name: string, content: string, options = {}) {
    return importFiles({ matterId, name, files: await listFiles(scratch.write(name, content)), options });
  }

  test("lacks the hits that were imported first", async () => {
    const manager = await createMatter();
    const documents = collect("hits");
    const hits = documents.filter(({ text }) => text.includes("pipeline"));
    await load(manager.matterId, "hits.jsonl", toLines(hits));
    const whole = await load(manager.matterId, "whole.jsonl", toLines(documents));
    const count = await startTestCount({
      manager,
      method: "srs",
      budget: 10,
      scope: { importIds: [whole.id] },
    });
    const told = await reviewAndFinish(count);
    expectTold(
      told,
      "From the import “whole.jsonl”. This leaves out 40 of the 120 documents that the matter held.",
    );
    expectTold(told, "The count is not of the whole of its source files: 40 documents in them were left out");
    expect(told.shareable).toContain("whole.jsonl 40 items not counted");
    const rows = readCsv(await readDownload(manager, count.countId, "sources.csv", "shareable"));
    expect(rows).toHaveLength(120);
    expect(
      rows.filter((row) => row.in_population === "no").map((row) => [row.file, row.document_id]),
    ).toEqual(hits.map(({ id }) => ["whole.jsonl", id]));

    const honest = await reviewAndFinish(await startTestCount({ manager, method: "srs", budget: 10 }));
    expect(honest.summary.finding).toContain("covers every document");
    expect(honest.summary.finding).not.toContain("source files");
    expect(honest.verifier).toContain("Of the 160 items that the imports read, 160 are in the population");
  });

  test("lacks the hits that were imported first under another custodian", async () => {
    const manager = await createMatter();
    const documents = collect("shadowed", 12);
    await addDocuments(manager.matterId, [{ ...documents[0], custodian: "Elsewhere" }]);
    await addDocuments(manager.matterId, documents);
    const count = await startTestCount({ manager, method: "srs", scope: { custodians: ["Trading"] } });
    expectTold(await reviewAndFinish(count), "1 document in them was left out, because an earlier import");
  });

  test("has a reason for each document that it lacks", async () => {
    const manager = await createMatter();
    await addDocuments(manager.matterId, [{ id: "taken", text: "Other", custodian: "B" }]);
    await addDocuments(manager.matterId, [
      { id: "in", text: "One", custodian: "A" },
      { id: "child", text: "Two", custodian: "A", parentId: "in" },
      { id: "copy", text: "One", custodian: "A" },
      { id: "nobody's", text: "Three" },
      { id: "taken", text: "Four", custodian: "A" },
    ]);
    const scope = { custodians: ["A"], topLevelOnly: true, duplicates: "once" as const };
    const count = await startTestCount({ manager, method: "srs", scope });
    expectTold(
      await reviewAndFinish(count),
      "1 item in the source files could not be loaded, and is not counted.",
    );
    const rows = readCsv(await readDownload(manager, count.countId, "sources.csv"));
    expect(rows.map(({ fate }) => fate)).toEqual([
      "counted",
      "attachment",
      "duplicate",
      "outside_scope",
      "refused",
    ]);
  });

  test("of an import without attachments says so, and a guessed date order drops nothing", async () => {
    const manager = await createMatter();
    const table = "id,parent id,date,text\nA,,03/04/2001,One\nB,A,03/04/2001,Two\nC,,03/25/2001,Three\n";
    await load(manager.matterId, "mail.csv", table, { topLevelOnly: true });
    const told = await reviewAndFinish(await startTestCount({ manager, method: "srs" }));
    expectTold(told, "Top-level items only: the import left attachments out.");
    expect(told.full).not.toMatch(/Attachments count as documents|Not a document/);
    expect(told.full).toContain("Date order guessed Loaded;");
  });
});

test("reassignments and new highlights are reported, and a question's privilege flag is kept", async () => {
  const team = await startTeamCount({ documents: collect("moves") });
  const { countId, manager, one, two } = team;
  const [ruled, moved] = await one.hand({ size: 2 });
  for (const drawId of [ruled, moved])
    await referDraw({ ...one.on(drawId), id: crypto.randomUUID(), note: "", privileged: true });
  await manager.decide(ruled, "relevant", { ruling: true });
  await reassignDraw({ countId, drawId: moved, managerId: manager.id, reviewerId: two.id });
  await savePreferences({
    countId,
    actorId: manager.id,
    highlightTerms: [{ colour: "pink", terms: ["hush"] }],
  });
  await reviewDraws({ countId, reviewerId: two.id });
  const told = await finish(team);
  for (const edition of [told.full, told.shareable]) {
    expect(edition).toMatch(
      /Highlighted terms changed; there are now 1 .* reassigned 1 document .* Reassigned to/,
    );
  }
  expect(told.verifier).toMatch(/reassigned 1 document .* highlighted terms were changed once/);
  expect(told.shareable).not.toMatch(/hush|privileged/);

  const rows = readCsv(await readDownload(manager, countId, "decisions.csv"));
  expect(rows.filter((row) => row.privileged === "yes").map((row) => row.draw)).toEqual(["1", "2"]);
  const overlay = (await readDownload(manager, countId, "overlay.dat")).toString().trim().split("\r\n");
  const column = overlay[0].split("\x14").indexOf("þTallymark Privilegedþ");
  expect(overlay.slice(1, 4).map((line) => line.split("\x14")[column])).toEqual(["þYesþ", "þYesþ", "þNoþ"]);
});

test.each(["stopped", "extended"])("a count that was %s by hand has a wider interval too", async (how) => {
  const count = await startTestCount({
    documents: collect(how, 400),
    method: "srs",
    budget: how === "stopped" ? 200 : 20,
  });
  if (how === "stopped") await stopCountEarly({ ...count, reason: "It suits us." });
  else await extendCount({ ...count, budget: 40, reason: "It does not suit us." });
  const told = await reviewAndFinish(count);
  const { result, atAnyStop } = told.summary;
  expect(atAnyStop!.lower).toBeLessThan(result!.lower);
  expect(atAnyStop!.upper).toBeGreaterThan(result!.upper);
  expectTold(
    told,
    `holds however the moment to stop was chosen is ${atAnyStop!.lower} to ${atAnyStop!.upper}.`,
  );
});
