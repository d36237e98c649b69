import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { readerOf } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { deleteMatter } from "@/lib/server/admin/delete-matter";
import { DESCRIBE_SCHEMA, type TableShape } from "@/lib/server/backup/describe-schema";
import { exportMatter } from "@/lib/server/backup/matter/export-matter";
import { importMatter } from "@/lib/server/backup/matter/import-matter";
import { holdsDocumentId, listMatterTables } from "@/lib/server/backup/matter/matter-tables";
import { PACKED_IDS } from "@/lib/server/backup/matter/shift-documents";
import { openBackup, openMatterExport } from "@/lib/server/backup/open-backup";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { db } from "@/lib/server/db/prisma/client";
import { listFields } from "@/lib/server/documents/list-fields";
import { scopeSchema } from "@/lib/server/documents/scope";
import { selectDocuments } from "@/lib/server/documents/select-documents";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { FEATURE_VERSION } from "@/lib/scoring";
import { streamFeatures } from "@/lib/server/features/stream-features";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments, buildNative } from "@/test/builders/documents";
import { applyOverlay, sendUpload } from "@/test/builders/imports";
import { addMember, createMatter, createUser } from "@/test/builders/people";
import { faxOf } from "@/test/builders/pictures";
import { readDownload, unzip } from "@/test/builders/reports";
import { writeFolder } from "@/test/builders/uploads";
import { runJobs } from "@/test/run-jobs";
import { expireUploads } from "../expire-uploads";
import { exportPopulationText } from "../export-population-text";
import { getImport } from "../get-import";
import { importFiles } from "../import-files";
import { listSetAside } from "../list-set-aside";
import { checkRemoval } from "./check-removal";
import { leaveOutImport } from "./leave-out-import";
import { removeImport } from "./remove-import";

const databaseUrl = process.env.DATABASE_URL!;
const readSchema = () => db.$queryRawUnsafe<TableShape[]>(DESCRIBE_SCHEMA);

async function countRows() {
  const counts: Record<string, number> = {};
  for (const { name } of await readSchema())
    [{ rows: counts[name] }] = await db.$queryRawUnsafe<{ rows: number }[]>(
      `SELECT count(*)::int AS rows FROM "${name}"`,
    );
  return counts;
}

async function select(matterId: string, scope = {}) {
  return (await selectDocuments({ matterId, scope: scopeSchema.parse(scope) })).externalIds;
}

describe("removing an import", () => {
  it("leaves no row in any table but its own and the log's", async () => {
    const { matterId, actor } = await createMatter();
    const before = await countRows();
    const files = writeFolder({
      "VOL.csv": "id,text,NativePath,Issue\nS-1,Secret words,S-1.txt,Merger\nS-1,Twice,,\n",
      "S-1.txt": "Secret native",
      "VOL.opt": "S-1,VOL,S-1.tif,Y,,,1\n",
      "S-1.tif": await faxOf(1),
    });
    const { id: importId } = await importFiles({
      matterId,
      name: "Wrong client",
      files: await listFiles(files),
    });
    const overlay = await applyOverlay({ matterId }, { "a.csv": "id,Issue\nS-1,Bribes\n" });
    const { id: documentId } = await db.document.findFirstOrThrow({ where: { matterId } });
    const revised = { text: "Secret", note: {}, featuresVersion: 1, features: Buffer.alloc(0) };
    await db.textRevision.create({ data: { ...revised, documentId, matterId, importId, revision: 1 } });
    await runJobs();
    const loaded = await countRows();
    for (const table of [
      "FileChunk",
      "PageImage",
      "FeatureBlock",
      "SearchPage",
      "OverlayRow",
      "ImportException",
    ])
      expect(loaded[table], table).toBeGreaterThan(before[table]);

    expect(await removeImport({ importId, actorId: actor.id, reason: "Wrong client" })).toMatchObject({
      status: "removed",
    });
    expect(await countRows()).toEqual({
      ...before,
      Import: before.Import + 2,
      ImportSource: before.ImportSource + overlay.fileCount,
      AuditEvent: loaded.AuditEvent + 1,
    });
    expect(await listFields(matterId)).toEqual([]);
    expect(await listSetAside(db, { matterId, at: new Date() })).toMatchObject([
      { how: "removed", documents: 1, reason: "Wrong client" },
    ]);
  });

  it("keeps what a later import brought too, with its duplicates, family and features", async () => {
    const manager = await createMatter();
    const { matterId } = manager;
    const actorId = manager.actor.id;
    const family = [
      { id: "P", text: "Parent", custodian: "Ann", native: buildNative("p.txt", "kept") },
      { id: "P.1", text: "Copy", parentId: "P" },
    ];
    const first = await addDocuments(matterId, [{ id: "A", text: "Copy", custodian: "Bob" }, ...family]);
    const later = await addDocuments(
      matterId,
      [...family, { id: "B", text: "Copy" }, ...buildCollection(40)],
      "Later",
    );
    expect(await checkRemoval(first.id)).toEqual({ documents: 3, shared: 2, counts: [] });

    await removeImport({ ...first, actorId });
    expect((await select(matterId)).slice(0, 3)).toEqual(["P", "P.1", "B"]);
    expect((await select(matterId, { duplicates: "once" })).slice(0, 3)).toEqual(["P", "P.1", "DOC-00000"]);
    const [parent, child, copy] = await db.document.findMany({ where: { matterId }, orderBy: { id: "asc" } });
    expect([child.duplicateOfId, copy.duplicateOfId, child.parentId]).toEqual([null, child.id, "P"]);
    expect(await db.fileChunk.count({ where: { fileId: parent.nativeFileId! } })).toBe(1);
    const custodians = (await listFields(matterId))[0].values.map(({ value }) => value);
    expect(custodians).toEqual(["Trading", "Facilities", "Legal", "Ann"]);
    const features = streamFeatures({
      matterId,
      version: FEATURE_VERSION,
      documentIds: [parent.id, child.id, copy.id],
    });
    expect(await Readable.from(features).toArray()).toHaveLength(3);

    await removeImport({ ...later, actorId });
    expect(await db.document.count({ where: { matterId } })).toBe(0);
  });

  it("undoes an overlay, but nothing that a count rests on, which new counts can leave out", async () => {
    const manager = await createMatter();
    const { matterId } = manager;
    const actorId = manager.actor.id;
    const used = await addDocuments(matterId, buildCollection(20));
    const coding = await applyOverlay(manager, { "a.csv": "id,Call\nDOC-00001,Yes\n" });
    await startTestCount({ manager, method: "srs", budget: 10 });
    const mistake = await applyOverlay(manager, { "b.csv": "id,Call\nDOC-00001,No\n" });
    await removeImport({ importId: mistake.id, actorId });
    expect((await listFields(matterId)).at(-1)).toMatchObject({ name: "Call", values: [{ value: "Yes" }] });
    for (const { id } of [used, coding])
      await expect(removeImport({ importId: id, actorId })).rejects.toThrow(/A count rests on this import/);

    await addDocuments(matterId, [{ id: "N", text: "New" }]);
    await leaveOutImport({ ...used, actorId, leftOut: true });
    expect(await select(matterId)).toEqual(["N"]);
    await leaveOutImport({ ...used, actorId, leftOut: false });
    expect(await select(matterId)).toHaveLength(21);
    expect(await listSetAside(db, { matterId, at: new Date() })).toMatchObject([{ kind: "overlay" }]);
  });
});

it("deletes an upload that nobody has worked on for a week", async () => {
  const manager = await createMatter();
  const uploads = [];
  for (const days of [8, 6]) {
    const { importId } = await sendUpload(manager, { "a.csv": "id,text\n1,Words\n" });
    await db.import.update({
      where: { id: importId },
      data: { activeAt: new Date(Date.now() - days * 86_400_000) },
    });
    uploads.push(importId);
  }
  await expireUploads();
  await runJobs();
  expect(await Promise.all(uploads.map(getImport))).toMatchObject([
    { status: "cancelled", error: expect.stringContaining("expired") },
    { status: "uploaded" },
  ]);
  expect(await db.storedFile.count({ where: { matterId: manager.matterId } })).toBe(1);
});

describe("moving a matter", () => {
  it("forgets no table, and no column that may hold a document's id", async () => {
    const schema = await readSchema();
    const stray = { name: "Stray", columns: [], keys: [] };
    expect(() => listMatterTables([...schema, stray])).toThrow(/Stray/);
    const unshifted = listMatterTables(schema).flatMap(({ name, columns }) =>
      columns
        .filter(
          (column) =>
            column.type.startsWith("bytea") || (/^(big)?int/.test(column.type) && /ids?$/i.test(column.name)),
        )
        .filter((column) => !holdsDocumentId(name, column.name) && !PACKED_IDS[`${name}.${column.name}`])
        .map((column) => `${name}.${column.name}`),
    );
    // Add a column here only if it holds no document ids. Otherwise name it as one, or add it to PACKED_IDS.
    expect(unshifted.sort()).toEqual([
      "CountPopulation.piles",
      "FileChunk.bytes",
      "ImportException.id",
      "PopulationSurvey.contentKeys",
      "Ranking.entries",
      "Round.membership",
      "TextRevision.features",
    ]);
  });

  it("keeps a final count's bundle, and lets a running count go on with whoever is on the other server", async () => {
    const manager = await createMatter({ name: "Moving" });
    const { matterId } = manager;
    const documents = buildCollection(150);
    await addDocuments(matterId, documents);
    await applyOverlay(manager, {
      "Hit.txt": documents
        .filter(isOnTopic)
        .map(({ id }) => id)
        .join("\n"),
    });
    const [absent, twin] = [
      (await addMember(matterId, "reviewer")).actor,
      (await addMember(matterId, "reviewer")).actor,
    ];
    const final = await startTestCount({ manager, method: "srs", budget: 10 });
    await reviewDraws({ ...final, reviewerId: absent.id });
    await finishCount(final);
    const hints = { earlierCoding: { field: "Hit", relevant: ["Yes"], notRelevant: [] } };
    const running = await startTestCount({ manager, budget: 40, hints, secondReviewShare: 0.3 });
    const called = await reviewDraws({ ...running, reviewerId: twin.id, limit: 15 });
    const readBundle = async (countId: string) =>
      unzip(await readDownload(manager, countId, "bundle.zip", "full"));
    const bundle = await readBundle(final.countId);
    // Neither count may notice this.
    await applyOverlay(manager, {
      "later.csv": "id,Hit,Custodian\nDOC-00000,No,Nobody\nDOC-00001,Yes,Nobody\n",
    });
    const oldIds = await db.document.aggregate({ where: { matterId }, _max: { id: true } });

    const file = path.join(writeFolder({}), "matter.zip");
    const { people } = await exportMatter({ databaseUrl, file, matterId });
    expect(Object.keys(people[0])).not.toContain("passwordHash");
    await expect(openBackup(file)).rejects.toThrow(/import-matter/);
    const arrive = async (from = file) => {
      const archive = await openMatterExport(from);
      return importMatter({ databaseUrl, archive }).finally(archive.close);
    };
    await expect(arrive()).rejects.toThrow(/already has the matter/);

    // This database now plays the other server, which lacks one reviewer and knows the other by another id.
    await deleteMatter({ actor: manager.actor, matterId, name: "Moving" });
    await db.user.deleteMany({ where: { id: { in: [absent.id, twin.id] } } });
    const account = await createUser({ email: twin.email });
    writeFileSync(`${file}.cut`, readFileSync(file).subarray(0, 5000));
    await expect(arrive(`${file}.cut`)).rejects.toThrow(/damaged or cut short/);
    const outcomes = Object.fromEntries((await arrive()).people.map(({ id, how }) => [id, how]));
    expect(outcomes).toEqual({ [manager.actor.id]: "known", [absent.id]: "new", [twin.id]: "other_account" });
    expect(await db.document.count({ where: { matterId, id: { gt: oldIds._max.id! } } })).toBe(150);
    expect(await readBundle(final.countId)).toEqual(bundle);

    const calledHere = await reviewDraws({ ...running, reviewerId: account.id });
    expect(await db.draw.count({ where: { id: { in: called }, awaitsSecondReview: true } })).toBe(
      await db.draw.count({ where: { id: { in: called }, secondReview: true } }),
    );
    expect(calledHere).toHaveLength(25);
    await reviewDraws({ ...running, reviewerId: absent.id });
    await finishCount(running);
    const { content } = await exportPopulationText(running);
    writeFileSync(`${file}.jsonl`, await buffer(Readable.from(content, { objectMode: false })));
    const verification = await verifyBundle(await readBundle(running.countId), {
      readDocuments: readerOf([await listFiles(`${file}.jsonl`)]),
    });
    expect(verification.checks.filter(({ status }) => status !== "passed")).toMatchObject([
      { id: "fingerprint" },
    ]);
  });
});
