import { beforeAll, describe, expect, it } from "vitest";
import type { z } from "zod";
import { addDocuments, buildDocument } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import { db } from "@/lib/server/db/prisma/client";
import { importDocuments } from "@/lib/server/imports/import-documents";
import { countDocuments } from "./count-documents";
import { describeScope } from "./describe-scope";
import { listFields } from "./list-fields";
import { readExternalIds, readFieldValues } from "./read-field-values";
import { scopeSchema } from "./scope";
import { selectDocuments } from "./select-documents";

let matterId: string;
let first: Awaited<ReturnType<typeof addDocuments>>;
let second: typeof first;
let foreign: typeof first;

beforeAll(async () => {
  ({ matterId } = await createMatter());
  first = await addDocuments(matterId, [
    { id: "A", text: "same", custodian: "Legal", date: "2001-05-01T00:00:00.000Z", metadata: { Box: "1" } },
    { id: "B", text: "two", custodian: "Trading", date: "2001-05-31T23:59:59.000Z", metadata: { Box: "2" } },
    { id: "C", text: "three", custodian: "Trading", parentId: "B", metadata: { "it's": '{"x",}' } },
  ]);
  foreign = await addDocuments((await createMatter()).matterId, [
    { id: "X", text: "same", custodian: "Legal" },
  ]);
  second = await addDocuments(
    matterId,
    [
      {
        id: "D",
        text: "same",
        custodian: "Trading",
        date: "2002-01-01T00:00:00.000Z",
        metadata: { Box: "1" },
      },
      { id: "E", text: "same", date: "2002-01-01T00:00:00.000Z", metadata: { year: "FY03" } },
    ],
    "Volume 2",
  );
});

const within = (input: z.input<typeof scopeSchema>) => ({ matterId, scope: scopeSchema.parse(input) });

describe("a scope", () => {
  it.each<[z.input<typeof scopeSchema>, string]>([
    [{}, "ABCDE"],
    [{ importIds: [], custodians: [], metadata: [] }, "ABCDE"],
    [{ duplicates: "once" }, "ABC"],
    [{ duplicates: "once", custodians: ["Trading"] }, "BCD"],
    [{ topLevelOnly: true }, "ABDE"],
    [{ dateFrom: "2001-05-01", dateTo: "2001-05-31" }, "AB"],
    [{ dateFrom: "2001-06-01" }, "DE"],
    [
      {
        metadata: [
          { field: "Box", value: "1" },
          { field: "Box", value: "2" },
        ],
      },
      "ABD",
    ],
    [
      {
        metadata: [
          { field: "Box", value: "1" },
          { field: "year", value: "2001" },
        ],
      },
      "A",
    ],
    [{ metadata: [{ field: "it's", value: '{"x",}' }] }, "C"],
    [{ query: "same OR thr*" }, "ACDE"],
    [{ query: "NOT legal", duplicates: "once" }, "BCD"],
    [{ query: "absent", topLevelOnly: true }, ""],
    [{ custodians: ["' OR true --"] }, ""],
  ])("%j holds %s", async (input, expected) => {
    expect((await selectDocuments(within(input))).externalIds.join("")).toBe(expected);
    expect(await countDocuments(within(input))).toBe(expected.length);
  });

  it("is the same whether or not its imports have rosters", async () => {
    const listed = await selectDocuments(within({}));
    await db.roster.deleteMany();
    expect(await selectDocuments(within({}))).toEqual(listed);
  });

  it("refuses a malformed search, and keeps a search's words out of its description", async () => {
    expect(() => within({ query: "same OR" })).toThrow("At character 6");
    const lines = await describeScope(within({ query: "raptor" }));
    expect(lines).toContain("Only documents that match the case manager's search terms");
    expect(lines.join()).not.toContain("raptor");
  });

  it("takes no import that is left out, and says so", async () => {
    const { matterId } = await createMatter();
    await addDocuments(matterId, [{ id: "A", text: "kept" }]);
    const { id } = await addDocuments(matterId, [{ id: "B", text: "also kept" }], "Mistake");
    await db.import.update({ where: { id }, data: { leftOutAt: new Date() } });
    const all = { matterId, scope: scopeSchema.parse({}) };
    expect((await selectDocuments(all)).externalIds).toEqual(["A"]);
    expect(await countDocuments({ matterId, scope: scopeSchema.parse({ query: "kept" }) })).toBe(1);
    expect(await describeScope(all)).toContain("Except 1 import left out of new counts");
    await expect(countDocuments({ matterId, scope: scopeSchema.parse({ importIds: [id] }) })).rejects.toThrow(
      "“Mistake” is left out",
    );
  });

  it("keeps a duplicate whose original lies outside it", async () => {
    expect(await selectDocuments(within({ importIds: [second.id], duplicates: "once" }))).toEqual({
      documentIds: [second.documentIds[0]],
      externalIds: ["D"],
      importIds: [second.id],
    });
  });

  it("refuses another matter's import, and dates the wrong way round", async () => {
    await expect(selectDocuments(within({ importIds: [foreign.id] }))).rejects.toThrow("of this matter");
    expect(() => within({ dateFrom: "2002-01-01", dateTo: "2001-01-01" })).toThrow("Swap them");
  });

  it("reads in plain words", async () => {
    const scope = within({
      importIds: [second.id],
      custodians: ["Legal", "Trading"],
      dateTo: "2001-05-31",
      duplicates: "once",
    });
    expect(await describeScope(scope)).toEqual([
      "From the import “Volume 2”",
      "Custodian is “Legal” or “Trading”",
      "Dated May 31, 2001 or earlier; documents without a date are left out",
      "Attachments count as documents",
      "Exact duplicates count once",
    ]);
  });

  it("says which imports left attachments out", async () => {
    const { matterId } = await createMatter();
    const describeAll = () => describeScope({ matterId, scope: scopeSchema.parse({}) });
    const documents = [buildDocument({ id: "A", text: "A message" })];
    await importDocuments({ matterId, name: "Mail", documents, options: { topLevelOnly: true } });
    expect(await describeAll()).toContain("Top-level items only: the import left attachments out");
    await addDocuments(matterId, [{ id: "B", text: "A file" }]);
    expect(await describeAll()).toContain(
      "Attachments count as documents, but not in the import “Mail”, which left them out",
    );
  });
});

describe("fields", () => {
  it("are tallied across imports as a scope on each value would count them", async () => {
    const fields = await listFields(matterId);
    expect(fields.map(({ name, documents }) => [name, documents])).toEqual([
      ["custodian", 4],
      ["year", 4],
      ["Box", 3],
      ["it's", 1],
    ]);
    for (const { name, values } of fields) {
      for (const { value, documents } of values) {
        expect(await countDocuments(within({ metadata: [{ field: name, value }] }))).toBe(documents);
      }
    }
  });

  it("are read in the order asked for, and only within the matter", async () => {
    const documentIds = [...first.documentIds, ...second.documentIds].reverse();
    expect(await readExternalIds({ matterId, documentIds })).toEqual([..."EDCBA"]);
    expect(await readFieldValues({ matterId, field: "year", documentIds })).toEqual([
      "FY03",
      "2002",
      null,
      "2001",
      "2001",
    ]);
    expect(await readFieldValues({ matterId, field: "custodian", documentIds: foreign.documentIds })).toEqual(
      [null],
    );
  });
});
