import { readFileSync } from "node:fs";
import { encode } from "bmp-ts";
import fc from "fast-check";
import sharp from "sharp";
import { describe, expect, test, vi } from "vitest";
import { findOcrSlots } from "@/lib/cli/environment";
import { parsePdf } from "@/lib/intake/office/pdf";
import { scannedPdfOf, scanOf } from "@/test/builders/scans";
import { writeFolder } from "@/test/builders/uploads";
import { findEngineFile } from "./engine-files";
import { findPageEnds, findScans } from "./find-scans";
import { fromGrey, toGrey } from "./grey-image";
import { findLanguages } from "./languages";
import { recogniseFrame } from "./recognise-frame";
import { reviseText } from "./revise-text";

const LETTER = "The side letter was never shown\nto the auditors before March.";
const COVER = "Facsimile cover sheet for the attention of counsel";
const LEGEND = "Case 1:20-cv-01234 Document 12 Filed 01/02/20";
const picture = await scanOf(LETTER);

async function read(bytes: Buffer, frame = 0, imported = "") {
  const { text, confidence } = await recogniseFrame(bytes, frame, imported, findLanguages("eng"));
  return { words: text.replace(/\s+/g, " "), confidence };
}

describe("reading a page", () => {
  test.each([0, 90, 180, 270, -8])("turned by %i degrees", async (degrees) => {
    const { words, confidence } = await read(
      await sharp(picture).rotate(degrees, { background: "white" }).toBuffer(),
    );
    expect(words).toBe(LETTER.replace("\n", " "));
    expect(confidence).toBeGreaterThan(85);
  });

  test("half in shadow", async () => {
    const page = await toGrey(sharp(picture));
    const pixels = page.pixels.map((pixel, at) => pixel * (0.35 + (0.65 * (at % page.width)) / page.width));
    expect(
      (
        await read(
          await fromGrey({ ...page, pixels })
            .png()
            .toBuffer(),
        )
      ).words,
    ).toBe(LETTER.replace("\n", " "));
  });

  test("from a Windows bitmap", async () => {
    const { width, height, pixels } = await toGrey(sharp(picture));
    const data = Buffer.alloc(4 * pixels.length).map((_, at) => pixels[at >> 2]) as Buffer;
    expect((await read(encode({ width, height, data, bitPP: 24 }).data)).words).toBe(
      LETTER.replace("\n", " "),
    );
  });

  test("gives no words for a blank page, and does not repeat a typed stamp", async () => {
    expect(await read(await scanOf(""))).toEqual({ words: "", confidence: 0 });
    const pdf = await scannedPdfOf([{ picture, stamp: "CONFIDENTIAL" }]);
    expect((await read(pdf, 0, "CONFIDENTIAL")).words).toBe(LETTER.replace("\n", " "));
    expect((await read(pdf, 0, "")).words).toContain("CONFIDENTIAL");
  });
});

describe("finding scans", () => {
  test.each([
    ["a stamp", [{ picture, stamp: "ABC0000001" }], [0], /^The PDF has/],
    ["a court's legend", [{ picture, stamp: LEGEND }], [0], /^The PDF has/],
    ["a typed cover", [{ typed: COVER }, { picture }], [1], /^1 of its 2 pages has/],
    [
      "typed pages around it",
      [{ typed: COVER }, { picture, stamp: LEGEND }, { typed: COVER }],
      [1],
      /^1 of its 3/,
    ],
    ["a caption", [{ picture, typed: "Exhibit seven" }], [0], /^$/],
    ["a text layer", [{ picture, typed: LETTER.repeat(5).replaceAll("\n", " ") }], [], /^$/],
    ["no picture, but a blank page", [{ typed: COVER }, {}], [], /^$/],
  ])("in a PDF with %s", async (_, pages, frames, reason) => {
    const bytes = await scannedPdfOf(pages);
    const { text, flag } = await parsePdf(bytes);
    expect(flag?.reason ?? "").toMatch(reason);
    // Release 0.2.0 flagged none of these.
    const scans = await findScans(bytes, { text, isFlagged: false, isRow: false });
    expect(scans.map(({ frame }) => frame)).toEqual(frames);
  });

  test("leaves a row alone that came with its vendor's OCR, and not one with a legend on each page", async () => {
    const pdf = await scannedPdfOf([{ picture }, { picture }]);
    const find = (text: string) => findScans(pdf, { text, isFlagged: false, isRow: true });
    expect(await find(LETTER.repeat(5).replaceAll("\n", " "))).toEqual([]);
    expect(await find([1, 2].map((page) => `${COVER.repeat(3)} ${page}`).join("\n"))).toHaveLength(2);
  });
});

test("recognised words go between the right pages, are marked exactly, and cost no imported word", () => {
  const words = fc.array(fc.stringMatching(/^[a-z]{1,9}$/), { maxLength: 30 });
  const page = fc.record({ typed: words, scanned: words });
  const split = (text: string) => text.split(/\s+/).filter(Boolean);
  fc.assert(
    fc.property(fc.array(page, { minLength: 1, maxLength: 8 }), (pages) => {
      const typed = pages.map((each, at) => (each.typed.length > 0 ? [...each.typed, `P${at}`] : []));
      const imported = typed
        .map((each) => each.join(" "))
        .join("\n\n")
        .trim();
      const ends = findPageEnds(
        imported,
        typed.map((each) => each.join("\r\n")),
      );
      const scans = pages.map(({ scanned }, at) => ({
        page: at + 1,
        place: ends[at],
        text: scanned.join(" "),
        confidence: 90,
        problem: null,
      }));
      const revised = reviseText(imported, scans, { source: "native", languages: "eng" });
      expect(split(revised?.text ?? imported)).toEqual(
        pages.flatMap(({ scanned }, at) => [...typed[at], ...scanned]),
      );
      const marked = revised?.note.pages.map(({ start, end }) => revised.text.slice(start, end)) ?? [];
      expect(marked).toEqual(scans.map(({ text }) => text).filter(Boolean));
    }),
    { seed: 1 },
  );
});

test("another language comes from the operator's folder, and a wrong setting says what to mend", async () => {
  expect(() => findLanguages("eng+fra")).toThrow(/only English ships.*TALLYMARK_OCR_LANGUAGE_DIR/);
  expect(() => findLanguages("../eng")).toThrow(/must list codes/);
  expect(() => findOcrSlots("yes")).toThrow(/must be "off" or how many/);
  const folder = writeFolder({ "enm.traineddata.gz": readFileSync(findEngineFile("eng.traineddata.gz")) });
  vi.stubEnv("TALLYMARK_OCR_LANGUAGE_DIR", folder);
  try {
    expect(() => findLanguages("fra")).toThrow(/holds no fra\.traineddata/);
    expect((await recogniseFrame(picture, 0, "", findLanguages("enm"))).text).toContain("side letter");
  } finally {
    vi.unstubAllEnvs();
  }
});
