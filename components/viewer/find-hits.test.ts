import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createTermFinder, findText, hitsWithin, MAX_HITS } from "./find-hits";

function marked(text: string, ...terms: string[]) {
  return createTermFinder([{ colour: "yellow", terms }])(text).map(({ start, end }) =>
    text.slice(start, end),
  );
}

describe("highlight terms", () => {
  it.each([
    ["Bid, bids and a forbidden bid.", "bid", ["Bid", "bid"]],
    ["Bid, bids and a forbidden bidder.", "bid*", ["Bid", "bids", "bidder"]],
    ["woman women womb", "wom?n", ["woman", "women"]],
    ["unlawfully lawful", "*law*ly", ["unlawfully"]],
    ["the price\n> cap, price  cap", '"price cap"', ["price\n> cap", "price  cap"]],
    ["ÉTÉ, répété", "été", ["ÉTÉ"]],
    ["don’t", "don't", ["don’t"]],
    ["本件の契約書です", "契約", ["契約"]],
    ["هذا العقد مهم", "العقد", ["العقد"]],
    ["C++ costs $5 (net) a.b axb", "(net)", ["(net)"]],
    ["a.b axb", "a.b", ["a.b"]],
    ["anything", "*", []],
  ])("in %j, %j marks %j", (text, term, hits) => {
    expect(marked(text, term)).toEqual(hits);
  });

  it("prefers the longer of two overlapping terms, whatever their colours", () => {
    const find = createTermFinder([
      { colour: "green", terms: ["price", "cap"] },
      { colour: "pink", terms: ["price cap"] },
    ]);
    expect(find("price cap, cap")).toEqual([
      { start: 0, end: 9, colour: "pink" },
      { start: 11, end: 14, colour: "green" },
    ]);
  });

  it("matches a word exactly when the wildcard pattern does", () => {
    const text = (letters: string) =>
      fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(text("ab"), text("ab*?"), (word, term) => {
        fc.pre(/[ab]/.test(term));
        const plain = new RegExp(`^${term.replaceAll("?", ".").replaceAll("*", ".*")}$`);
        expect(marked(word, term)).toEqual(plain.test(word) ? [word] : []);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it("finishes on a term of many stars over a long run of one letter", () => {
    expect(marked(`${"a".repeat(500)} `.repeat(100), `${"a*".repeat(40)}b`)).toEqual([]);
  });

  it("takes any term as text", () => {
    fc.assert(
      fc.property(fc.string(), (term) => {
        expect(marked(`x ${term} x`, term).every((hit) => hit.length > 0)).toBe(true);
        expect(findText(`x ${term} x`, term).length > 0).toBe(term.trim() !== "");
      }),
      { seed: 1 },
    );
  });
});

describe("find in document", () => {
  it("looks inside words, and takes a star literally", () => {
    expect(findText("forBIDden b*d", "bid")).toMatchObject([{ start: 3, end: 6 }]);
    expect(findText("forBIDden b*d", "b*d")).toMatchObject([{ start: 10, end: 13 }]);
  });

  it("stops at the limit, and picks out the hits that touch a span", () => {
    const hits = findText("ab ".repeat(2 * MAX_HITS), "ab");
    expect(hits).toHaveLength(MAX_HITS);
    expect(hitsWithin(hits, { start: 4, end: 9 }).map(({ start }) => start)).toEqual([3, 6]);
  });
});
