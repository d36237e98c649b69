import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { attached, emailOf } from "@/test/builders/natives";
import { previewFiles, readFiles, writeFolder, zipOf } from "@/test/builders/uploads";
import { LIMITS } from "./limits";
import { listFiles } from "./list-files";
import { readUpload } from "./read-upload";
import { uploadPreviewSchema } from "./types";

/** Changes the first entry of a zip's directory. */
function alter(zip: Buffer, change: (record: Buffer) => void) {
  change(zip.subarray(zip.indexOf("PK\x01\x02")));
  return zip;
}

describe("archives", () => {
  it("reads nested zips, gzip and a 200-character name, and passes over system files", async () => {
    const name = `${"n".repeat(196)}.txt`;
    const inner = await zipOf({ [name]: "deep", "__MACOSX/._a.txt": "\0\x05" });
    const files = {
      "a.zip": await zipOf({ "in/b.zip": inner }),
      "c.jsonl.gz": gzipSync('{"id":"C","text":"packed"}'),
      [name]: "loose",
    };
    const { texts, codes } = await readFiles(files);
    expect(texts).toEqual({ C: "packed", [`a.zip/in/b.zip/${name}`]: "deep", [name]: "loose" });
    expect(codes).toEqual(["notice not_a_document"]);
  });

  it("flags an entry whose bytes were damaged, rather than load them", async () => {
    const zip = await zipOf({ "a.txt": "pay ten", "b.txt": "whole" }, { compress: false });
    zip.write("six", zip.indexOf("ten"));
    const { texts, codes } = await readFiles({ "a.zip": zip });
    expect([texts, codes]).toEqual([{ "a.zip/a.txt": "", "a.zip/b.txt": "whole" }, ["warning damaged"]]);
  });

  it("flags the entries of a zip with a password", async () => {
    const zip = alter(await zipOf({ "a.txt": "locked" }), (record) => (record[8] |= 1));
    expect((await readFiles({ "a.zip": zip })).codes).toEqual(["warning password_protected"]);
  });

  it("refuses a zip that was cut short, and reads the rest", async () => {
    const { texts, codes } = await readFiles({
      "a.zip": (await zipOf({ "a.txt": "x" })).subarray(0, 50),
      "b.txt": "rest",
    });
    expect([texts, codes]).toEqual([{ "b.txt": "rest" }, ["refusal damaged"]]);
  });
});

describe("limits", () => {
  const claiming = async (bytes: number) =>
    alter(await zipOf({ "a.txt": "x".repeat(1000) }), (record) => record.writeUInt32LE(bytes, 24));

  it("refuses a zip that would expand too far, without unpacking it", async () => {
    expect((await readFiles({ "a.zip": await claiming(4e9) })).codes).toEqual(["refusal expansion_limit"]);
  });

  it("stops at the size that an entry states", async () => {
    expect((await readFiles({ "a.zip": await claiming(10) })).codes).toEqual(["warning damaged"]);
  });

  it("stops at zips nested too deep", async () => {
    let zip = await zipOf({ "a.txt": "deep" });
    for (let depth = 1; depth < LIMITS.nesting; depth++) zip = await zipOf({ "a.zip": zip });
    expect((await readFiles({ "a.zip": zip })).documents).toHaveLength(1);
    expect((await readFiles({ "a.zip": await zipOf({ "a.zip": zip }) })).codes).toEqual([
      "refusal nesting_limit",
    ]);
  });

  it("stops at messages nested too deep", async () => {
    let message = emailOf("Deepest", "words");
    for (let depth = 0; depth <= LIMITS.nesting; depth++)
      message = emailOf("Fwd", "x", [attached("a.eml", message)]);
    expect((await readFiles({ "a.eml": message })).codes).toEqual(["warning nesting_limit"]);
  });

  it("keeps the start of an overlong text, and says so", async () => {
    const { documents } = await readFiles({ "a.txt": "x".repeat(LIMITS.textCharacters + 1) });
    expect([documents[0].text.length, documents[0].flag?.code]).toEqual([LIMITS.textCharacters, "text_cut"]);
  });
});

describe("controls", () => {
  const nested = async () =>
    listFiles(
      writeFolder({ "a.zip": await zipOf({ "b.zip": await zipOf({ "1.txt": "a", "2.txt": "b" }) }) }),
    );

  it("reports progress that only rises, to the end", async () => {
    const shares: number[] = [];
    const items = readUpload(
      await nested(),
      {},
      { onProgress: ({ bytesRead, bytesTotal }) => shares.push(bytesRead / bytesTotal) },
    );
    while (!(await items.next()).done);
    expect([...new Set(shares)]).toEqual([0.5, 1]);
  });

  it("stops when cancelled, and leaves no temporary files", async () => {
    const [controller, scratchFolder] = [new AbortController(), writeFolder({})];
    const items = readUpload(await nested(), {}, { signal: controller.signal, scratchFolder });
    await items.next();
    expect(readdirSync(scratchFolder)).toHaveLength(1);
    controller.abort();
    await expect(items.next()).rejects.toMatchObject({ name: "AbortError" });
    expect(readdirSync(scratchFolder)).toEqual([]);
  });

  it("gives a custodian to documents that name none", async () => {
    const { documents } = await readFiles(
      { "a.csv": "id,text,custodian\nA,x,Legal", "b.txt": "y" },
      { custodian: "Sales" },
    );
    expect(documents.map(({ custodian }) => custodian)).toEqual(["Legal", "Sales"]);
  });
});

describe("preview", () => {
  const files = async () => ({
    "a.zip": await zipOf({ "a.csv": "Report\nid;text;gist\nA;one;first\nB;two\n", "b.pdf": "%PDF-" }),
  });

  it("shows what was detected, also inside a zip", async () => {
    expect(uploadPreviewSchema.parse(await previewFiles(await files()))).toMatchObject({
      tables: [
        {
          ...{
            file: "a.zip/a.csv",
            format: "csv",
            readAs: "table",
            encoding: "utf-8",
            delimiter: ";",
            headerLine: 2,
          },
          ...{
            columns: ["id", "text", "gist"],
            mapping: { id: "id", text: "text" },
            rows: [["A", "one", "first"]],
          },
        },
      ],
      otherFiles: [{ label: "PDF", files: 1 }],
      exceptions: [
        { code: "not_a_document", line: 1 },
        { code: "column_count", line: 4 },
      ],
    });
  });

  it("follows a correction", async () => {
    const { documents } = await readFiles(await files(), {
      files: { "a.zip/a.csv": { mapping: { text: "gist" } } },
    });
    expect(documents[0]).toMatchObject({ text: "first", metadata: { text: "one" } });
  });

  it.each([{ mapping: { text: "Body" } }, { encoding: "klingon" }, { headerLine: 99 }])(
    "refuses a table given %j",
    async (defaults) => {
      expect((await readFiles(await files(), { defaults })).codes).toContain("refusal bad_option");
    },
  );

  it("keeps a table on show when a correction does not fit it, so that it can be corrected again", async () => {
    const options = { files: { "a.zip/a.csv": { delimiter: ",", mapping: { text: "gist" } } } };
    expect(await previewFiles(await files(), options)).toMatchObject({
      tables: [{ file: "a.zip/a.csv" }],
      exceptions: expect.arrayContaining([expect.objectContaining({ code: "bad_option" })]),
    });
  });
});
