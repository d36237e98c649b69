import fc from "fast-check";
import { describe, expect, it } from "vitest";

import { spell } from "@/test/builders/text-population";

import { extractFeatures, listWordTerms, MAX_TERMS } from "./features";
import { collectTerms } from "./term-blocks";

describe("features", () => {
  it.each([
    ["Terminated AGREEMENTS", "terminate agreement"],
    ["café Zürich", "cafe zurich"],
    ["cafe\u0301", "café"],
    ["ＡＢＣ 1999", "abc 2024"],
    ["ДОГОВОР", "договор"],
    ["契約書", "契 約 書"],
    ["ภาคไทย", "ภ า ค ไ ท ย"],
  ])("read %s as %s", (left, right) => {
    expect(listWordTerms(left)).toEqual(listWordTerms(right));
    expect(listWordTerms(left)).toHaveLength(right.split(" ").length);
  });

  it("tell word order and headers apart", () => {
    const sorted = (source: Parameters<typeof extractFeatures>[0]) => extractFeatures(source).toSorted();
    expect(sorted({ text: "not liable" })).not.toEqual(sorted({ text: "liable not" }));
    expect(sorted({ text: "", from: "sales" })).not.toEqual(sorted({ text: "", custodian: "sales" }));
  });

  it("depend on nothing but the document, and are bounded for any text", () => {
    const property = fc.property(
      fc.string({ unit: "binary", maxLength: 300 }),
      fc.string(),
      (text, other) => {
        const first = extractFeatures({ text });
        extractFeatures({ text: other, subject: text });
        expect(extractFeatures({ text })).toEqual(first);
      },
    );
    fc.assert(property, { seed: 1 });
    const long = Array.from({ length: 50_000 }, (_, at) => spell(at)).join(" ");
    expect(extractFeatures({ text: long })).toHaveLength(3 * MAX_TERMS);
  });
});

describe("collectTerms", () => {
  it("keeps only each document's first terms once memory would run out", () => {
    const collector = collectTerms(30_000);
    const features = Uint8Array.from({ length: 60 }, (_, at) => (at % 3 === 0 ? at / 3 : 0));
    for (let index = 0; index < 5000; index++) collector.add(features);
    const blocks = collector.finish();
    expect(blocks.map(({ words }) => words.length)).toEqual([2048 * 5, 2048 * 5, 904 * 5]);
    expect([...blocks[0].words.subarray(5, 11)]).toEqual([0, 1, 2, 3, 4, 0]);
  });

  it("refuses damaged features", () => {
    expect(() => collectTerms().add(new Uint8Array(4))).toThrow("damaged");
  });
});
