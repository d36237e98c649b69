import { afterEach, beforeAll, expect, it, vi } from "vitest";
import type { z } from "zod";
import { addDocuments } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import { countTermHits, termHitsRequestSchema } from "@/lib/server/search/count-term-hits";
import { getDocument } from "./get-document";
import { searchDocuments, searchSchema } from "./search-documents";

let matterId: string;
let foreignId: number;

beforeAll(async () => {
  ({ matterId } = await createMatter());
  await addDocuments(matterId, [
    { id: "A-10", text: "The Pipeline\ncapacity is 100% (net), see A-1." },
    { id: "A-1", text: "Capacity of the pipeline", custodian: "Legal" },
    { id: "B", text: `${"filler ".repeat(50)}ÉTÉ 合同条款`, subject: "Quarterly" },
  ]);
  [foreignId] = (
    await addDocuments((await createMatter()).matterId, [{ id: "X", text: "pipeline" }])
  ).documentIds;
  await addDocuments(matterId, [{ id: "C", text: "", flag: { code: "password", reason: "Locked." } }]);
});
afterEach(() => vi.restoreAllMocks());

const search = (input: z.input<typeof searchSchema>) =>
  searchDocuments({ ...searchSchema.parse(input), matterId });
const idsOf = (page: Awaited<ReturnType<typeof search>>) =>
  page.documents.map(({ externalId }) => externalId);

it.each<[z.input<typeof searchSchema>, string[]]>([
  [{}, ["A-10", "A-1", "B", "C"]],
  [{ query: "pipeline CAPACITY" }, ["A-10", "A-1"]],
  [{ query: '"pipeline capacity"' }, ["A-10"]],
  [{ query: "100% (net)" }, ["A-10"]],
  [{ query: "p.peline" }, []],
  [{ query: "\\ [ ***= '" }, []],
  [{ query: "été quarterly 同条" }, ["B"]],
  [{ query: "A-1" }, ["A-1", "A-10"]],
  [{ query: "X" }, []],
  [{ query: "pipeline", limits: { custodians: ["Legal"] } }, ["A-1"]],
  [{ flaggedOnly: true }, ["C"]],
  [{ query: "quarterly OR legal" }, ["A-1", "B"]],
  [{ query: "pipel* NOT net" }, ["A-1"]],
  [{ query: "NOT pipeline" }, ["B", "C"]],
  [{ query: "pipeline w/2 capacity" }, ["A-10"]],
  [{ query: "(capacity)" }, []],
  [{ query: "(capacity)", strict: true }, ["A-10", "A-1"]],
])("%j finds %j", async (input, expected) => {
  expect(idsOf(await search(input))).toEqual(expected);
});

it("shows the text around the match", async () => {
  expect((await search({ query: "合同" })).documents[0].excerpt).toMatch(/^….{50,60}合同条款$/);
});

it("marks what matched", async () => {
  const [hit] = (await search({ query: "quart* été" })).documents;
  const marked = hit.highlights.map(({ field, start, end }) => [field, hit[field]!.slice(start, end)]);
  expect(marked).toEqual([
    ["excerpt", "ÉTÉ"],
    ["subject", "Quarterly"],
  ]);
});

it("refuses a malformed search, but only warns of one that release 0.2.0 took", async () => {
  await expect(search({ query: "(a OR b" })).rejects.toThrow(/At character 1 .*never closed/);
  await expect(search({ query: 'capacity "is', strict: true })).rejects.toThrow("At character 10");
  const page = await search({ query: 'capacity "is' });
  expect([idsOf(page), page.warnings]).toEqual([["A-10"], [expect.stringContaining("At character 10")]]);
});

it("counts each term's hits and unique hits", async () => {
  const count = async (input: z.input<typeof termHitsRequestSchema>) => {
    const { documents, terms } = await countTermHits({ ...termHitsRequestSchema.parse(input), matterId });
    return [documents, ...terms.map(({ term, hits, uniqueHits }) => `${term}: ${hits} ${uniqueHits}`)];
  };
  expect(await count({ query: "pipeline OR net OR été OR Pipeline" })).toEqual([
    3,
    "pipeline: 2 1",
    "net: 1 0",
    "été: 1 1",
  ]);
  expect(await count({ query: "pipeline NOT net" })).toEqual([1, "pipeline: 2 1", "net: 1 0"]);
  expect(await count({ terms: ["net OR été", "legal"] })).toEqual([3, "net OR été: 2 2", "legal: 1 1"]);
  expect(await count({ terms: ["legal"], asHints: true })).toEqual([0, "legal: 0 0"]);
  expect(await count({ query: "pipeline", scope: { custodians: ["Legal"] } })).toEqual([1, "pipeline: 1 1"]);
  expect(await count({ query: "pipeline", limits: { custodians: ["Legal"] } })).toEqual([1, "pipeline: 1 1"]);
});

it("goes on where a full page ended", async () => {
  const first = await search({ limit: 2 });
  const second = await search({ limit: 2, after: first.next! });
  expect([idsOf(first), idsOf(second), second.next]).toEqual([["A-10", "A-1"], ["B", "C"], null]);
});

it("goes on where its time ran out", async () => {
  vi.spyOn(Date, "now").mockReturnValueOnce(0);
  const first = await search({ flaggedOnly: true });
  expect(first).toMatchObject({ documents: [], searched: 0.75 });
  expect(idsOf(await search({ flaggedOnly: true, after: first.next! }))).toEqual(["C"]);
});

it("does not read another matter's document", async () => {
  await expect(getDocument({ matterId, documentId: foreignId })).rejects.toMatchObject({ code: "not_found" });
});
