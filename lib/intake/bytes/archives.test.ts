import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { datOf, rawZipOf, readFiles, tarOf, zipOf } from "@/test/builders/uploads";
import { reconcileFolders } from "../files/read-store";
import { ExpansionBudget } from "./expansion";
import { memorySource } from "./source";
import { listZip } from "./zip";

const three: [string, string][] = ["a", "b", "c"].map((name) => [`${name}.txt`, name]);

describe("what a container says that it holds", () => {
  it("lists every file of a zip whose count wrapped at 65,536", async () => {
    const zip = rawZipOf(Array.from({ length: 65_540 }, (_, index) => [`${index}`, ""]));
    const { sources, missing } = await listZip(memorySource("", zip), new ExpansionBudget(zip.length));
    expect([sources.length, missing]).toEqual([65_540, []]);
  });

  it("names a file that a zip holds and does not list", async () => {
    const { texts, exceptions } = await readFiles({ "a.zip": rawZipOf(three, { stated: 2, unlisted: 1 }) });
    expect(Object.values(texts)).toEqual(["a", "c"]);
    expect(exceptions).toMatchObject([
      { type: "refusal", code: "count_mismatch", reason: expect.stringContaining("b.txt") },
    ]);
  });

  it("reads what there is of a zip that counts more", async () => {
    const { documents, codes } = await readFiles({ "a.zip": rawZipOf(three, { stated: 5 }) });
    expect([documents.length, codes]).toEqual([3, ["refusal count_mismatch"]]);
  });

  it("names a store's folder that counts more than it has, and the folders that were passed over", () => {
    const folder = { messageIds: [1, 2], stated: 2, isSystem: false };
    const folders = [
      { ...folder, path: "Inbox" },
      { ...folder, path: "Sent", stated: 9 },
      { ...folder, path: "Views", isSystem: true },
    ];
    expect(reconcileFolders(folders, "a.pst")).toMatchObject([
      {
        type: "refusal",
        reason: expect.stringMatching(/"Sent" says that it holds 9 items, but the store has 2/),
      },
      { type: "notice", code: "not_a_document" },
    ]);
  });

  const reasons = async (header: string, ...rows: string[]) => {
    const table = [header, ...rows].map((row, at) => [
      ...row.split(" ").map((cell) => cell.replace("-", "")),
      at ? "words" : "TEXT",
    ]);
    return (await readFiles({ "a.dat": datOf(table) })).exceptions.map(
      ({ reason }) => /: (.*?)\./.exec(reason)?.[1],
    );
  };

  it("names the numbers of a load file's ranges that no row has", async () => {
    const header = "BEGBATES ENDBATES BEGATTACH ENDATTACH";
    expect(await reasons(header, "A01 A02 A01 A05", "A03 A05 A01 A05", "A06 A06 - -")).toEqual([]);
    expect(await reasons(header, "A01 A02 A01 A06", "A03 A03 A01 A06", "A09 A09 - -")).toEqual([
      "A04 to A06",
      "A07 to A08",
    ]);
    expect(await reasons("DOCID BEGATTACH ENDATTACH", "A1 A1 A3", "A3 A1 A3")).toEqual(["A2"]);
  });

  it("does not take pages for missing documents where rows give only their first", async () => {
    expect(await reasons("BEGBATES BEGATTACH ENDATTACH", "A01 A01 A09", "A05 A01 A09")).toEqual([]);
  });
});

it.each([
  ["shift_jis", "契約書"],
  ["gb18030", "仓库租赁合同"],
  ["big5", "會議記錄"],
  ["cp949", "계약서"],
  ["cp866", "Договор"],
  ["cp850", "Müller Köln"],
])("finds the text that a load file names in a zip with %s names", async (encoding, name) => {
  const dat = datOf([
    ["DOCID", "TEXTPATH"],
    ["A1", `TEXT\\${name}.txt`],
  ]);
  const zip = rawZipOf([
    ["a.dat", dat],
    [iconv.encode(`TEXT/${name}.txt`, encoding), "the words"],
  ]);
  expect(await readFiles({ "a.zip": zip })).toMatchObject({ texts: { A1: "the words" }, codes: [] });
});

describe("TAR", () => {
  const long = `${"deep/".repeat(30)}b.txt`;
  const tar = tarOf({ "./a.txt": "one", [long]: "two".repeat(300) });

  it.each([
    ["a.tar", tar, "a.tar"],
    ["a.tgz", gzipSync(tar), "a.tar"],
    ["a.tar.gz", gzipSync(tar), "a.tar"],
    ["backup", tar, "backup"],
  ])("reads %s", async (name, bytes, folder) => {
    const { texts } = await readFiles({ [name]: bytes });
    expect(texts).toEqual({ [`${folder}/a.txt`]: "one", [`${folder}/${long}`]: "two".repeat(300) });
  });

  it("keeps the files before a cut, and names the cut", async () => {
    const { texts, codes } = await readFiles({ "a.tar": tar.subarray(0, 2700) });
    expect([texts, codes]).toEqual([{ "a.tar/a.txt": "one" }, ["refusal damaged"]]);
  });
});

it.each(["mail.olm", "renamed.zip"])(
  "makes one flagged item of an archive that is not read (%s)",
  async (name) => {
    const olm = await zipOf({
      "Categories.xml": "<c/>",
      "Accounts/a/com.microsoft.__Messages/1.xml": "<emails/>",
    });
    expect((await readFiles({ [name]: olm })).documents).toMatchObject([
      { id: name, flag: { code: "unsupported_format" } },
    ]);
  },
);
