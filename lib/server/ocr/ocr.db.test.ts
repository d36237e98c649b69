import { buffer } from "node:stream/consumers";
import { Readable } from "node:stream";
import { beforeEach, expect, test } from "vitest";
import { readerOf } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { findLanguages } from "@/lib/ocr/languages";
import type { RecognitionNote } from "@/lib/ocr/note";
import { Recogniser } from "@/lib/ocr/recogniser";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { extractFeatures } from "@/lib/scoring/features";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { readStart } from "@/lib/server/counts/rounds/read-start";
import { db } from "@/lib/server/db/prisma/client";
import { streamFeatures } from "@/lib/server/features/stream-features";
import { exportPopulationText } from "@/lib/server/imports/export-population-text";
import { importFiles } from "@/lib/server/imports/import-files";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments, buildNative } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import { readDownload, unzip } from "@/test/builders/reports";
import { scannedPdfOf, scanOf, tiffOf } from "@/test/builders/scans";
import { datOf, type Files, writeFolder } from "@/test/builders/uploads";
import { runJobs } from "@/test/run-jobs";
import { getOcrProgress } from "./get-progress";
import { leasePage } from "./lease-page";
import { listScans } from "./list-scans";
import { readScan } from "./read-scan";
import { requestRecognition } from "./recognise-text";
import { savePage } from "./save-page";
import { repeatRecognition, setPaused } from "./steer-recognition";

const [FIRST, SECOND] = ["The pipeline tariff was raised", "Nobody told the auditors"];
const [first, second] = [await scanOf(FIRST), await scanOf(SECOND)];

// Workers take pages from every matter.
beforeEach(async () => {
  await listScans();
  await db.recognition.updateMany({ data: { isPaused: true } });
});

async function importFolder(files: Files) {
  const manager = await createMatter();
  const { matterId } = manager;
  const folder = writeFolder(files);
  await importFiles({ matterId, name: "Scans", files: await listFiles(folder) });
  return { manager, matterId, folder, steering: { matterId, actorId: manager.actor.id } };
}

async function recogniseAll() {
  await requestRecognition();
  await runJobs();
}

/** The newest revisions, by the documents' own ids. */
async function readRevisions(matterId: string) {
  const rows = await db.$queryRaw<{ id: string; text: string; note: RecognitionNote }[]>`
    SELECT "externalId" AS id, r.text, note FROM "TextRevision" r JOIN "Document" d ON d.id = "documentId"
    WHERE r."matterId" = ${matterId}::uuid ORDER BY revision`;
  return Object.fromEntries(rows.map(({ id, ...revision }) => [id, revision]));
}

test("reads a production's pages, and a missing, broken or hanging one costs only itself", async () => {
  const vendorText = "The vendor has read this page already, and sent its words along. ".repeat(3);
  const { matterId, steering } = await importFolder({
    "load.dat": datOf([
      ["BegBates", "Text"],
      ["A0001", "A0001"],
      ["A0004", vendorText],
    ]),
    "load.opt": [
      "A0001,V,A0001.tif,Y,,,3",
      "A0002,V,gone.tif,,,,",
      "A0003,V,A0003.png,,,,",
      "A0004,V,A0004.png,Y,,,1",
    ].join("\n"),
    "A0001.tif": await tiffOf([first]),
    "A0003.png": second,
    "A0004.png": first,
  });
  await addDocuments(matterId, [
    { id: "cut.pdf", kind: "file", text: "", native: buildNative("cut.pdf", "%PDF-1.4 cut") },
  ]);
  await listScans();
  const impatient = new Recogniser(findLanguages(), { seconds: 0.001, megabytes: 1536 });
  await readScan(impatient, (await leasePage())!);
  await db.scanPage.updateMany({
    where: { matterId, page: 0 },
    data: { leasedUntil: new Date("2100-01-01") },
  });
  await readScan(impatient, (await leasePage())!).finally(() => impatient.close());
  await db.scanPage.updateMany({ where: { matterId }, data: { leasedUntil: null } });
  await recogniseAll();

  expect(await getOcrProgress(matterId)).toMatchObject({
    state: "done",
    pages: { read: 1, failed: 3, waiting: 0 },
    failures: [
      { externalId: "A0001", page: 1, reason: "Reading it took over 0.001 seconds." },
      { externalId: "A0001", page: 2, reason: expect.stringMatching(/not in the upload/) },
      { externalId: "cut.pdf", page: null, reason: expect.stringMatching(/damaged/) },
    ],
  });
  expect(await readRevisions(matterId)).toEqual({
    A0001: {
      text: `A0001\n\n${SECOND}`,
      note: expect.objectContaining({ source: "images", failedPages: [1, 2] }),
    },
  });

  await repeatRecognition({ ...steering, which: "failed" });
  await recogniseAll();
  expect((await readRevisions(matterId)).A0001).toMatchObject({
    text: `A0001\n\n${FIRST}\n\n${SECOND}`,
    note: { failedPages: [2], pages: [{ page: 1 }, { page: 3 }] },
  });
});

test("a drawn document goes first, workers share the rest, a lost lease lapses, and a pause holds", async () => {
  const manager = await createMatter();
  const { matterId } = manager;
  const native = buildNative("scan.png", first);
  const documents = buildCollection(200).map((document) => ({ ...document, native }));
  const { countId } = await startTestCount({ manager, documents, method: "srs", budget: 30 });
  await listScans();
  const draws = await db.draw.findMany({ where: { countId }, orderBy: { position: "asc" } });
  expect([(await leasePage())!.documentId, (await leasePage())!.documentId]).toEqual([
    draws[0].documentId,
    draws[1].documentId,
  ]);

  const leases = (await Promise.all(Array.from({ length: 40 }, leasePage))).map((page) => page!.documentId);
  expect(new Set([...leases, draws[0].documentId, draws[1].documentId]).size).toBe(42);
  await db.scanPage.updateMany({
    where: { documentId: draws[1].documentId },
    data: { leasedUntil: new Date(0) },
  });

  const steering = { matterId, actorId: manager.actor.id };
  await setPaused({ ...steering, paused: true });
  expect(await leasePage()).toBeUndefined();
  await setPaused({ ...steering, paused: false });
  expect(await leasePage()).toMatchObject({ documentId: draws[1].documentId, attempts: 2 });
  expect(await db.auditEvent.count({ where: { matterId, type: { startsWith: "recognition." } } })).toBe(2);
});

test("the time left follows the pace, and two workers that finish together make one revision", async () => {
  const manager = await createMatter();
  const { matterId } = manager;
  const { importId, documentIds } = await addDocuments(matterId, [{ id: "A", text: "" }]);
  await listScans();
  const page = (number: number) => ({ documentId: documentIds[0], page: number, matterId, importId });
  const ago = (seconds: number) => new Date(Date.now() - 1000 * seconds);
  const [start, end] = [ago(20), ago(0)];
  await db.scanPage.createMany({
    data: [
      ...[1, 2, 3, 4].map((number) => ({
        ...page(number),
        state: "read" as const,
        startedAt: start,
        finishedAt: end,
      })),
      page(5),
      page(6),
    ],
  });
  const { state, secondsLeft } = await getOcrProgress(matterId);
  expect([state, Math.round(secondsLeft! / 5)]).toEqual(["reading", 2]);
  const leases = [(await leasePage())!, (await leasePage())!];
  await Promise.all(
    [...leases, ...leases].map((lease) =>
      savePage(lease, { text: `Page ${lease.page}`, confidence: 90, languages: "eng", problem: null }),
    ),
  );
  expect(await db.textRevision.findMany({ where: { matterId } })).toMatchObject([
    { text: "Page 5\n\nPage 6" },
  ]);
});

test("a count keeps the text that it froze, and verifies whether it began before OCR or after", async () => {
  const notes = buildCollection(80, 3).map(({ id, text }) => [`${id}.txt`, text]);
  const { manager, matterId, folder } = await importFolder({
    ...Object.fromEntries(notes),
    "fax.tif": await tiffOf([first, second]),
    "covered.pdf": await scannedPdfOf([
      { typed: "Cover sheet" },
      { picture: first, stamp: "ABC0000002" },
      { typed: "The end" },
    ]),
  });
  const readText = async (countId: string) => {
    const { content } = await exportPopulationText({ matterId, countId, actorId: manager.actor.id });
    return (await buffer(Readable.from(content))).toString();
  };
  const finish = async (count: Awaited<ReturnType<typeof startTestCount>>) => {
    await reviewDraws({ countId: count.countId, reviewerId: count.actorId });
    await finishCount(count);
    return unzip(await readDownload(manager, count.countId, "bundle.zip"));
  };
  const verify = async (bundle: Awaited<ReturnType<typeof unzip>>, path: string) => {
    const { verdict, checks } = await verifyBundle(bundle, {
      readDocuments: readerOf([await listFiles(path)]),
    });
    return `${verdict}: ${checks.find((check) => check.id === "documents")!.messages.join(" ")}`;
  };

  const before = await startTestCount({ manager, budget: 60 });
  const [frozenText, stored] = [
    await readText(before.countId),
    await db.document.findMany({ where: { matterId }, orderBy: { id: "asc" } }),
  ];
  await recogniseAll();
  const revisions = await readRevisions(matterId);
  expect(revisions).toMatchObject({
    "fax.tif": { text: `${FIRST}\n\n${SECOND}` },
    "covered.pdf": {
      text: `Cover sheet\n\nABC0000002\n\n${FIRST}\n\nThe end`,
      note: { pages: [{ page: 2 }] },
    },
  });
  const after = await startTestCount({ manager, budget: 60 });

  expect(await db.document.findMany({ where: { matterId }, orderBy: { id: "asc" } })).toEqual(stored);
  expect(await readText(before.countId)).toBe(frozenText);
  expect((await readStart(before.countId)).recognised).toBeUndefined();
  expect((await readStart(after.countId)).recognised).toEqual({ revision: 2, documents: 2, waiting: 0 });
  const fax = stored.find(({ externalId }) => externalId === "fax.tif")!;
  const list = { matterId, documentIds: Int32Array.of(fax.id), version: 1, textRevision: 2 } as const;
  expect([...(await streamFeatures(list).next()).value]).toEqual([
    ...extractFeatures({ ...fax, text: revisions["fax.tif"].text }),
  ]);

  expect(await verify(await finish(before), folder)).toMatch(/^verified/);
  const bundle = await finish(after);
  expect(await verify(bundle, folder)).toMatch(/^verified/);
  expect(await verify(bundle, writeFolder({ "text.jsonl": await readText(after.countId) }))).toMatch(
    /^verified/,
  );
});
