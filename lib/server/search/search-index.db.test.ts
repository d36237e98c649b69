import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { readImportedDocuments } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { readZip } from "@/lib/report/bundle/read-zip";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { createMatchCounter } from "@/lib/search/count-matches";
import { PageBuilder } from "@/lib/search/index/page-builder";
import { matchesQuery } from "@/lib/search/match-query";
import { parseQuery } from "@/lib/search/parse-query";
import { listWords } from "@/lib/search/query";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { db } from "@/lib/server/db/prisma/client";
import { findImportRanges } from "@/lib/server/documents/scope-query";
import { searchDocuments, searchSchema } from "@/lib/server/documents/search-documents";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments, type DocumentSketch } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import {
  createScratchFolder,
  importCollection,
  readDownload,
  writeCollection,
} from "@/test/builders/reports";
import { createSearchFuzz } from "@/test/builders/searches";
import { runJobs } from "@/test/run-jobs";
import { countQueryMatches } from "./count-query-matches";
import { findMatchingIds } from "./find-matching-ids";
import { indexMatter } from "./index-matter";
import { matchDocuments } from "./match-documents";
import * as reading from "./read-searched";
import { requestMissingIndexes } from "./request-indexing";

// Small segments, so that a few documents make several.
vi.mock("@/lib/search/index/page-builder", async (original) => ({ ...(await original()), SEGMENT_IDS: 50 }));

async function load(sketches: DocumentSketch[]) {
  const { matterId } = await createMatter();
  const { importId, documentIds } = await addDocuments(matterId, sketches);
  const find = async (query: string) =>
    (await findMatchingIds({ matterId, query })).map((id) => sketches[documentIds.indexOf(id)].id).join("");
  return { matterId, importId, documentIds, find };
}

async function matchAll(matterId: string, sources: string[]) {
  const found = sources.map((): number[] => []);
  const options = { matterId, ranges: await findImportRanges(matterId), queries: sources.map(parseQuery) };
  for await (const { ids } of matchDocuments(options)) ids.forEach((some, at) => found[at].push(...some));
  return found;
}

describe("seeded searches", () => {
  const fuzz = createSearchFuzz("index");
  const sketches = Array.from({ length: 120 }, (_, at) => ({
    id: `D${at}`,
    text: fuzz.text(),
    subject: fuzz.text(3),
    to: fuzz.text(2),
  }));
  const queries = Array.from({ length: 120 }, () => fuzz.query());
  let matterId: string;
  let documentIds: number[];
  function expected(source: string) {
    const query = parseQuery(source);
    return documentIds.filter((_, at) => matchesQuery(query, Object.values(sketches[at])));
  }
  beforeAll(async () => {
    ({ matterId, documentIds } = await load(sketches));
  });

  it("of plain words and phrases find what release 0.2.0's SQL found", async () => {
    for (let run = 0; run < 100; run++) {
      const query = fuzz.plainQuery();
      const patterns = listWords(parseQuery(query)).map(({ text }) =>
        text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+"),
      );
      const rows = await db.$queryRaw<{ id: number }[]>`
        SELECT id FROM "Document" WHERE "matterId" = ${matterId}::uuid
          AND concat_ws(chr(1), "externalId", subject, "to", text) ~* ALL(${patterns}::text[]) ORDER BY id`;
      expect(expected(query), query).toEqual(rows.map(({ id }) => id));
    }
  });

  it("find the same in memory, through the SQL's sieve and through the index", async () => {
    const wanted = queries.map(expected);
    expect(wanted.filter(({ length }) => length > 0 && length < sketches.length).length).toBeGreaterThan(
      queries.length / 2,
    );
    for (const [at, query] of queries.slice(0, 20).entries()) {
      expect(await findMatchingIds({ matterId, query }), query).toEqual(wanted[at]);
    }
    await runJobs();
    expect(await db.searchSegment.count()).toBe(3);
    expect(await matchAll(matterId, queries)).toEqual(wanted);
    for (const query of ["of absent", "of gas", "NOT (of ÉTÉ)", '"it\'s" w/2 ca']) {
      expect(await findMatchingIds({ matterId, query }), query).toEqual(expected(query));
    }
  });

  it("give hints what the verifier works out without a database", async () => {
    const searchQueries = queries.slice(0, 40);
    const some = Int32Array.from(documentIds.slice(20));
    const matches = await countQueryMatches({ matterId, documentIds: some, searchQueries, textRevision: 0 });
    expect([...matches]).toEqual(sketches.slice(20).map(createMatchCounter(searchQueries)));
  });

  it("read no document for a word that the index settles", async () => {
    const read = vi.spyOn(reading, "readSearched");
    await matchAll(matterId, ["unheardof", '"unheardof gas"', "asoli OR Californ* NOT 合同"]);
    expect(read).not.toHaveBeenCalled();
    await matchAll(matterId, ["gas w/2 price"]);
    expect(read).toHaveBeenCalled();
    read.mockRestore();
  });

  it("page through every match once", async () => {
    const ids: number[] = [];
    for (let after: number | null = 0; after !== null;) {
      const page = await searchDocuments({
        ...searchSchema.parse({ query: "gas", limit: 17, after }),
        matterId,
      });
      ids.push(...page.documents.map(({ id }) => id));
      after = page.next;
    }
    expect(ids).toEqual(expected("gas"));
  });
});

it("finds the end of a very long text, in a segment that is written in parts", async () => {
  const { matterId, find } = await load([
    { id: "A", text: `${"filler words ".repeat(100_000)}needle 合同条款` },
    { id: "B", text: "a needle" },
  ]);
  const isFull = vi.spyOn(PageBuilder.prototype, "isFull", "get").mockReturnValue(true);
  await indexMatter({ matterId });
  isFull.mockRestore();
  expect([await find("needle"), await find("同条款 w/3 needle")]).toEqual(["AB", "A"]);
});

it("finds recognised text before and after it is indexed, while a count's hints keep to their revision", async () => {
  const { matterId, importId, documentIds, find } = await load([
    { id: "A", text: "" },
    { id: "B", text: "scan" },
  ]);
  await indexMatter({ matterId });
  await db.recognition.create({ data: { matterId, revision: 1 } });
  const revised = { text: "scan", note: {}, featuresVersion: 1, features: Buffer.alloc(0) };
  await db.textRevision.create({
    data: { matterId, importId, documentId: documentIds[0], revision: 1, ...revised },
  });
  const hint = async (textRevision: number) => [
    ...(await countQueryMatches({
      matterId,
      documentIds: Int32Array.from(documentIds),
      searchQueries: ["scan"],
      textRevision,
    })),
  ];
  const look = async () => [await find("scan"), await find("NOT scan"), await hint(0), await hint(1)];
  expect(await look()).toEqual(["AB", "", [0, 1], [1, 1]]);
  await db.searchSegment.deleteMany({ where: { importId } });
  await indexMatter({ matterId });
  expect(await look()).toEqual(["AB", "", [0, 1], [1, 1]]);
  const [hit] = (await searchDocuments({ ...searchSchema.parse({ query: "scan" }), matterId })).documents;
  expect(hit).toMatchObject({ isRecognised: true, excerpt: "scan" });
});

it("follows an overlay of a searched field, and its removal", async () => {
  const { matterId, importId, documentIds, find } = await load([
    { id: "A", text: "text", custodian: "Smith" },
  ]);
  await indexMatter({ matterId });
  const row = { documentId: documentIds[0], revision: 1, fields: {}, facts: { custodian: "Jones" } };
  const about = { name: "Overlay", kind: "overlay", status: "done", revision: 1 } as const;
  const { id } = await db.import.create({
    data: { matterId, ...about, overlaidFields: ["custodian"], overlayRows: { create: row } },
  });
  const look = async () => [await find("Smith"), await find("Jones")];
  expect(await look()).toEqual(["", "A"]);
  await indexMatter({ matterId });
  expect(await db.searchSegment.findFirst({ where: { importId } })).toMatchObject({ overlays: [1] });
  expect(await look()).toEqual(["", "A"]);
  await db.import.delete({ where: { id } });
  expect(await look()).toEqual(["A", ""]);
});

it("indexes an existing database, but not while an import is loading", async () => {
  const { matterId, importId } = await load([{ id: "A", text: "text" }]);
  const running = await db.import.create({ data: { matterId, name: "Loading", status: "running" } });
  await indexMatter({ matterId });
  expect(await db.searchSegment.count({ where: { importId } })).toBe(0);
  await db.import.delete({ where: { id: running.id } });
  await db.$executeRaw`DELETE FROM graphile_worker._private_jobs`;
  await requestMissingIndexes();
  await runJobs();
  expect(await db.searchSegment.count({ where: { importId } })).toBe(1);
  await db.import.delete({ where: { id: importId } });
  expect(await db.searchPage.count({ where: { importId } })).toBe(0);
});

it("limits and steers a count that verifies from its files, and keeps its words from the other side", async () => {
  const scratch = createScratchFolder();
  onTestFinished(scratch.remove);
  const file = scratch.write("documents.jsonl", writeCollection());
  const manager = await importCollection(file);
  const count = await startTestCount({
    manager,
    budget: 40,
    question: "Is it wanted?",
    scope: { query: "NOT (birthday OR zebrafish)" },
    hints: { searchQueries: ["pipel* NOT zebrafish"] },
  });
  await reviewDraws({ ...count, reviewerId: count.actorId });
  await finishCount(count);
  const readBundle = async (edition: "full" | "shareable") =>
    readZip(
      scratch.write(`${edition}.zip`, await readDownload(manager, count.countId, "bundle.zip", edition)),
    );
  const given = [await listFiles(file)];
  const { checks } = await verifyBundle(await readBundle("full"), {
    readDocuments: (imports) => readImportedDocuments(given, imports),
  });
  expect(checks.filter(({ status }) => status === "failed")).toEqual([]);
  expect(checks.find(({ id }) => id === "documents")?.status).toBe("passed");
  const shared = [...(await readBundle("shareable")).values()].join();
  expect([shared.includes("search terms"), shared.includes("zebrafish")]).toEqual([true, false]);
});
