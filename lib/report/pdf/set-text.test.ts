import fc from "fast-check";
import { expect, test } from "vitest";
import { isolate } from "../model/wording";
import { createTypesetter } from "./set-text";
import { layOut } from "./shape-text";
import { STYLES } from "./styles";

const { setText, shape } = createTypesetter();

/** The characters of each line as a reader sees them, from left to right. */
function see(text: string, width = 1000) {
  return setText(text, STYLES.body, width).map(({ runs }) =>
    runs.flatMap((run) => shape(run).map(({ glyph }) => String.fromCodePoint(...glyph.codePoints))).join(""),
  );
}

const glyphsOf = (text: string) =>
  setText(text, STYLES.body, 1000)[0].runs.flatMap((run) => shape(run).map(({ glyph }) => glyph));

test.each([
  ["simplified Chinese", "审阅者", "noto-sans-sc"],
  ["traditional Chinese", "臺灣", "noto-sans-(sc|tc)"],
  ["Japanese", "迷惑メール", "noto-sans-jp"],
  ["Korean", "광고", "noto-sans-kr"],
  ["Arabic", "رسالة", "arabic"],
  ["Hebrew", "שָׁלוֹם", "hebrew"],
  ["Hindi", "क्षत्रिय", "devanagari"],
  ["Thai", "ข้อความ", "thai"],
  ["Bengali", "বিজ্ঞাপন", "bengali"],
  ["Tamil", "விளம்பரம்", "tamil"],
  ["Telugu", "ప్రకటన", "telugu"],
  ["Gujarati", "જાહેરાત", "gujarati"],
  ["Punjabi", "ਇਸ਼ਤਿਹਾਰ", "gurmukhi"],
  ["Kannada", "ಜಾಹೀರಾತು", "kannada"],
  ["Malayalam", "പരസ്യം", "malayalam"],
  ["Sinhala", "දැන්වීම", "sinhala"],
  ["Khmer", "ផ្សាយ", "khmer"],
  ["Burmese", "ကြော်ငြာ", "myanmar"],
  ["Amharic", "ማስታወቂያ", "ethiopic"],
  ["Russian, Greek and Vietnamese", "Реклама Διαφήμιση Quảng", "source-serif"],
  ["Armenian and Georgian", "Հայերենქართული", "DejaVu"],
  ["Cherokee", "ᏣᎳᎩ", "unifont"],
  ["emoji", "👍", "noto-emoji"],
])("sets %s in a font made for it", (_, text, font) => {
  for (const { face } of setText(text, STYLES.body, 1000)[0].runs)
    expect(face.name).toMatch(new RegExp(font));
  expect(glyphsOf(text).map(({ id }) => id)).not.toContain(0);
});

test("right-to-left words run from the right, with numbers and Latin words unturned and brackets mirrored", () => {
  expect(see("אבג (12 דה) Acme וז.")).toEqual([".זו Acme (הד 12) גבא"]);
  expect(see("٢٠٠٢")).toEqual(["٢٠٠٢"]);
});

test("a right-to-left paragraph starts on its first line", () => {
  expect(see("אבגד הוזח", 30)).toEqual(["דגבא", "חזוה"]);
});

test("a name cannot turn the words around it", () => {
  expect(see(`${isolate("אב")} · 12 calls`)).toEqual(["בא · 12 calls"]);
  expect(see(`By ${isolate("\u2069\u202Eab")} at 10`)).toEqual(["By ba at 10"]);
});

test("Arabic letters join, and Devanagari's short i goes before its consonant", () => {
  const [alone] = glyphsOf("ع");
  expect(new Set([alone, ...glyphsOf("ععع")].map(({ id }) => id)).size).toBe(4);
  expect(glyphsOf("कि").at(-1)!.id).toBe(glyphsOf("क")[0].id);
});

test("Thai breaks between words", () => {
  const lines = setText("ข้อความโฆษณา", STYLES.body, 55);
  expect(lines.map(({ runs }) => runs[0].text)).toEqual(["ข้อความ", "โฆษณา"]);
});

test("a character that no font has is spelled out", () => {
  expect(see("a𐎀")).toEqual(["a[U+10380]"]);
});

test("a table's text, shaped in pairs, lies exactly as the font engine would lay out the whole", () => {
  const range = (from: number, to: number) =>
    Array.from({ length: to - from + 1 }, (_, at) => String.fromCharCode(from + at));
  const unit = fc.oneof(
    fc.constantFrom(...range(0x20, 0x7e)),
    fc.constantFrom(...range(0xa0, 0x17f), ..."–—‘’“”•…€", ...range(0x391, 0x3a1), ...range(0x400, 0x45f)),
  );
  const describe = (steps: ReturnType<typeof shape>) =>
    steps.map((step) => ({ ...step, glyph: step.glyph.id }));
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30, size: "max" }), fc.boolean(), (text, tabular) => {
      for (const run of setText(text, tabular ? STYLES.figureCell : STYLES.cell, 1000)[0].runs)
        expect(describe(shape(run))).toEqual(describe(layOut(run, run.text)));
    }),
    { seed: 1, numRuns: 80, examples: [["office fl 1/2 3x4 -> AVATAR (A) Ta.", false]] },
  );
});

test("every font has each character that is set the short way", () => {
  const latin1 = Array.from({ length: 95 }, (_, at) => String.fromCharCode(0xa1 + at)).join("");
  for (const style of [STYLES.body, STYLES.cell, STYLES.code]) {
    const steps = setText(`${latin1}–—‘’“”•…€`, style, Infinity)[0].runs.flatMap(shape);
    expect(steps.map(({ glyph }) => glyph.id)).not.toContain(0);
  }
});

test("Latin text breaks at the last word that fits, and a word too long for a line is cut", () => {
  expect(see("An office in the well-known city", 78)).toEqual(["An office in the", "well-known", "city"]);
  const cut = see("a".repeat(30), 78);
  expect([cut.length, cut.join("")]).toEqual([3, "a".repeat(30)]);
});

test("any text fits its width and loses no letter", () => {
  const unit = fc.constantFrom(..."aW1 \n\t\0(.ש中ก́", "ع", "कि", "्", "ิ", "\u200D", "\u202E", "👍");
  const letters = (text: string) => [...text.normalize("NFD").replace(/\P{Letter}/gu, "")].sort();
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 60, size: "max" }), (text) => {
      const lines = setText(text, STYLES.body, 90);
      for (const { width } of lines) expect(width).toBeLessThan(100);
      expect(letters(lines.flatMap(({ runs }) => runs.map((run) => run.text)).join(""))).toEqual(
        letters(text),
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});
