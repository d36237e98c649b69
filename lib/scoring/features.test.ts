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

  it("trims documents of any lengths to the longest limit that fits, and keeps their terms in order", () => {
    const lengths = fc.array(fc.integer({ min: 0, max: MAX_TERMS }), { minLength: 1, maxLength: 7 });
    const property = fc.property(lengths, fc.integer({ min: 20_000, max: 900_000 }), (cycle, budget) => {
      const sizes = Array.from({ length: 4500 }, (_, index) => cycle[index % cycle.length]);
      const collector = collectTerms(budget);
      sizes.forEach((size, index) => {
        const features = new Uint8Array(3 * size);
        for (let at = 0; at < size; at++) features.set([at, at >>> 8, index], 3 * at);
        collector.add(features);
      });
      let limit = MAX_TERMS;
      while (sizes.reduce((total, size) => total + Math.min(limit, size), 0) > budget)
        limit = Math.floor(limit * 0.8);

      let index = 0;
      for (const { starts, words, bytes } of collector.finish()) {
        for (let at = 0; at + 1 < starts.length; at++, index++) {
          if (starts[at + 1] - starts[at] !== Math.min(limit, sizes[index])) return false;
          for (let entry = starts[at]; entry < starts[at + 1]; entry++)
            if (words[entry] !== entry - starts[at] || bytes[entry] !== index % 256) return false;
        }
      }
      return index === sizes.length;
    });
    fc.assert(property, { seed: 7, numRuns: 12 });
  });

  it("refuses damaged features", () => {
    expect(() => collectTerms().add(new Uint8Array(4))).toThrow("damaged");
  });
});
