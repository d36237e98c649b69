import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { pdfOf, PNG } from "@/test/builders/natives";
import { faxOf } from "@/test/builders/pictures";
import { datOf, readFiles, readPath, writeFolder } from "@/test/builders/uploads";
import type { IntakeDocument } from "../types";
import { readPageLine } from "./page-lines";

const THREE_PAGES = await faxOf(3);
const DAT = datOf([
  ["DOCID", "Extracted Text"],
  ["A1", "first"],
  ["A3", ""],
]);
const IMAGES = { "IMAGES/1.tif": PNG, "IMAGES/2, b.tif": PNG, "IMAGES/3.tif": THREE_PAGES };
const OPT = "A1,V,IMAGES\\1.tif,Y,,,2\r\nA2,V,IMAGES\\2, b.tif,,,,\r\nA3,V,.\\IMAGES\\3.TIF,Y,,,3\r\n";
const LFP =
  "VN,V,D:\\,0\nIM,A1,D,0,@V;IMAGES;1.tif;2\nIM,A2, ,0,@V;IMAGES\\;2, b.tif;2,0\nIM,A3,C,1,@V;IMAGES;3.tif;2\n";
const PAGES = { A1: ["A1 1.tif 0", "A2 2, b.tif 0"], A3: ["A3 3.tif 0", " 3.tif 1", " 3.tif 2"] };

function pagesOf(documents: IntakeDocument[]) {
  const list = ({ pages }: IntakeDocument) =>
    pages?.map(({ label, file, frame }) => `${label} ${file.name} ${frame}`);
  return Object.fromEntries(documents.map((document) => [document.id, list(document)]));
}

describe("a production's page images", () => {
  it.each<[string, Record<string, string | Buffer>]>([
    ["an OPT file", { "a.opt": OPT }],
    ["an LFP file", { "a.lfp": LFP }],
    ["both", { "a.opt": OPT, "a.lfp": LFP }],
    ["UTF-16", { "a.opt": iconv.encode(OPT, "utf-16le", { addBOM: true }) }],
    ["old Mac line ends", { "a.opt": OPT.replaceAll("\n", "") }],
    ["semicolons", { "a.opt": OPT.replace(/,(?! )/g, ";") }],
    ["quoted cells", { "a.opt": OPT.replace(/IMAGES\\2, b.tif|A\d/g, '"$&"') }],
    ["small letters", { "a.opt": OPT.replaceAll(",Y,", ",y,") }],
  ])("become their documents' pages, given %s", async (_, lists) => {
    const { documents, codes } = await readFiles({ "a.dat": DAT, ...IMAGES, ...lists });
    expect(pagesOf(documents)).toEqual(PAGES);
    expect(codes.filter((code) => code !== "notice page_images")).toEqual(["warning image_only 3"]);
  });

  it("are found by the first Bates number of a row with another id, and never by its family's", async () => {
    const dat = datOf([
      ["DOCID", "BEGATTACH", "ProdBeg", "Extracted Text"],
      ["X2", "A1", "A3", "attachment"],
      ["X1", "A1", "A1", "parent"],
    ]);
    const { documents } = await readFiles({ "a.dat": dat, "a.opt": OPT, ...IMAGES });
    expect(pagesOf(documents)).toEqual({ X1: PAGES.A1, X2: PAGES.A3 });
  });

  it("are found beside a load file that is named alone", async () => {
    const folder = writeFolder({ "a.dat": DAT, "a.opt": OPT, ...IMAGES });
    expect(pagesOf((await readPath(`${folder}/a.dat`)).documents)).toEqual(PAGES);
  });

  it("give the documents when there is no other load file", async () => {
    const { documents, texts } = await readFiles({ "a.opt": OPT, "TEXT/A1.txt": "first", ...IMAGES });
    expect(pagesOf(documents)).toEqual(PAGES);
    expect(texts).toEqual({ A1: "first", A3: "" });
  });

  it("share out a file with many pages, and keep a page's rotation", async () => {
    const lfp = "IM,A1,D,1,@V;IMAGES;3.tif;2,1.0\nIM,A3,D,2,@V;IMAGES;3.tif;2\nIM,A4,,3,@V;IMAGES;3.tif;2\n";
    const { documents } = await readFiles({ "a.dat": DAT, "a.lfp": lfp, "IMAGES/3.tif": THREE_PAGES });
    expect(pagesOf(documents)).toEqual({ A1: ["A1 3.tif 0"], A3: ["A3 3.tif 1", "A4 3.tif 2"] });
    expect(documents[0].pages?.[0].turns).toBe(1);
  });

  it("never pass to the document before, when the line that starts theirs cannot be read", async () => {
    const opt = "A1,V,IMAGES\\1.tif,Y,,,\nA3,V,,Y,,,\nA4,V,IMAGES\\3.tif,,,,\n";
    const { documents } = await readFiles({ "a.dat": DAT, "a.opt": opt, ...IMAGES });
    expect(pagesOf(documents)).toEqual({ A1: ["A1 1.tif 0"], A3: undefined });
  });

  it("may be PDF files", async () => {
    const { documents } = await readFiles({
      "a.dat": DAT,
      "a.opt": "A1,V,1.pdf,Y,,,1",
      "1.pdf": await pdfOf("x"),
    });
    expect(documents[0].pages).toMatchObject([{ isPdf: true, frame: 0 }]);
  });

  it("are named when they are missing, too few, outside the upload or of no row", async () => {
    const opt = `${OPT.replace(",3", ",4")}nonsense\nB1,V,IMAGES\\4.tif,Y,,,\n`.replace(
      "IMAGES\\1",
      "..\\..\\1",
    );
    const { documents, exceptions } = await readFiles({
      "a.dat": DAT,
      "a.opt": opt,
      ...IMAGES,
      "IMAGES/4.tif": PNG,
    });
    expect(documents[0].pages?.map(({ file }) => file.size)).toEqual([0, PNG.length]);
    const said = exceptions.map(({ code, reason }) => `${code}: ${reason}`).join("\n");
    expect(said).toMatch(/page_images: .*lacks 1 image.*1 line, starting with line 4/);
    expect(said).toMatch(/missing_page: 1 page of its 2/);
    expect(said).toMatch(/count_mismatch: .*4 pages, but its images hold 3/);
    expect(said).toMatch(/unlisted_file: .*starting with "B1"/);
  });
});

it("reads any line of an image list without throwing", () => {
  const pieces = fc.constantFrom("IM", "A1", ",", ";", '"', "@V", "a.tif", "Y", "2", " ", "\t", "|");
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 20 }), (parts) => {
      const page = readPageLine(parts.join(""));
      return page === null || page === "other" || (page.key !== "" && page.path !== "");
    }),
    { seed: 1, numRuns: 2000 },
  );
});
