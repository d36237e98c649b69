import { describe, expect, it } from "vitest";
import { createSearchFuzz } from "@/test/builders/searches";
import { adviseQuery } from "./advise-query";
import { getKinds, listCases } from "./characters";
import { cutExcerpt, keepMatching } from "./excerpt";
import { matchesQuery } from "./match-query";
import { describeRemark, parseQuery, readQuery } from "./parse-query";
import { joinQueries, printQuery } from "./print-query";
import { listTerms } from "./query";
import { readPlainQuery } from "./read-plain-query";

describe("the grammar", () => {
  it.each([
    ["California OR CPUC", "California OR CPUC"],
    ["a b OR c AND d", "(a AND b) OR (c AND d)"],
    ["a (b OR c)", "a AND (b OR c)"],
    ["a NOT b w/3 c", "a AND NOT (b w/3 c)"],
    ["NOT(a)OR(b)", "NOT a OR b"],
    ["(a OR b*) W/5 “c \n d” w/2 e", '((a OR b*) w/5 "c d") w/2 e'],
    ['("price cap"*)', '"price cap"*'],
    ["(401(k) OR 10(b)(5))", '"401(k)" OR "10(b)(5)"'],
    ['gas or "OR" w/o "a*"', 'gas AND or AND "OR" AND w/o AND "a*"'],
    [joinQueries(["a b", "NOT c", "d OR e"]), "(a AND b) OR NOT c OR d OR e"],
  ])("reads %s as %s", (source, printed) => expect(printQuery(parseQuery(source))).toBe(printed));

  it.each([
    ["gas OR", "gas ▶OR◀: OR needs a word or a phrase after it"],
    ["gas AND OR oil", "gas ▶AND◀ OR oil: AND needs"],
    ["OR gas", "▶OR◀ gas: OR needs a word or a phrase before it"],
    ["a (b OR (c)", "a ▶(◀b OR (c): This bracket is never closed"],
    ["a (", "a ▶(◀: This bracket is never closed"],
    ["a OR b) c", "b▶)◀ c: This bracket was never opened"],
    ["a ( ) b", "a ▶( )◀ b: These brackets are empty"],
    ['a "b c', 'a ▶"◀b c: This quotation mark has no partner'],
    ['a OR ""', '▶""◀: These quotes are empty'],
    ["Cal*nia", "At character 4 of the search, Cal▶*◀nia: A * can only end a word"],
    ["a w/0 b", "▶w/0◀ b: The distance must be"],
    ["(a b) w/5 c", "▶w/5◀ c: Each side of w/5"],
    ["(".repeat(5000), "nested over 30 deep"],
    ["a ".repeat(501), "At character 1001"],
  ])("points at the fault in %.20s", (source, message) => {
    expect(describeRemark(source, readQuery(source).fault!)).toContain(message);
  });

  it.each([
    ["gas or oil", "in capitals"],
    ["gas w/s oil", "write w/5"],
    ["manipulat!", "only wildcard"],
    ['"price cap*"', "Inside quotes"],
    ["a OR b NOT c", "read as: a OR (b AND NOT c)"],
    ['(a OR b) c* w/5 "d or e" (f OR NOT g)', undefined],
  ])("warns about %s: %s", (source, message) => {
    const messages = adviseQuery(source, parseQuery(source)).map((remark) => remark.message);
    expect(messages).toEqual(message ? [expect.stringContaining(message)] : []);
  });

  it("has a term for each alternative, or else for each word", () => {
    const terms = (source: string) => listTerms(parseQuery(source)).map(printQuery);
    expect(terms("a b OR c")).toEqual(["a AND b", "c"]);
    expect(terms("(a OR b) c w/2 d NOT e")).toEqual(["a", "b", "c w/2 d", "e"]);
  });

  it("reads back whatever it prints", () => {
    const fuzz = createSearchFuzz("printing");
    for (let run = 0; run < 1000; run++) {
      const query = parseQuery(fuzz.query());
      expect(parseQuery(printQuery(query))).toEqual(query);
    }
  });

  it("gives any text a meaning or a place within it, and plain words the meaning that they had", () => {
    const fuzz = createSearchFuzz("noise");
    const seen = { faults: 0, plain: 0 };
    for (let run = 0; run < 3000; run++) {
      const source = fuzz.noise();
      const { query, fault } = readQuery(source);
      if (fault) {
        seen.faults++;
        expect(source.slice(fault.start, fault.end), source).toMatch(/^(["“”()*]|AND|OR|NOT|w\/)/);
        continue;
      }
      expect(parseQuery(printQuery(query)), source).toEqual(query);
      const plain = /[()]/.test(source) ? null : readPlainQuery(source);
      if (plain && ++seen.plain) expect(query, source).toEqual(plain);
    }
    expect(Math.min(seen.faults, seen.plain)).toBeGreaterThan(200);
  });
});

describe("matching", () => {
  it.each<[string, string[], boolean]>([
    ["gas", ["Las Vegas"], true],
    ["gas*", ["Las Vegas"], false],
    ["Californ*", ["(CALIFORNIANS)"], true],
    ['"price cap"*', ["Price\n caps"], true],
    ['"price cap"', ["price", "cap"], false],
    ["été", ["ÉTÉ"], true],
    ["ete", ["été"], false],
    ["条款*", ["合同条款"], true],
    ["price w/1 cap", ["cap, price"], true],
    ["price w/2 cap", ["prices at a cap"], false],
    ["price w/3 cap", ["prices at a cap"], true],
    ["price w/3 cap", ["price", "cap"], false],
    ["gas w/5 gas", ["gas"], false],
    ["gas w/5 line", ["gasline"], false],
    ["合同 w/2 款", ["合同条款"], true],
    ["合同 w/1 款", ["合同条款"], false],
    ["a w/1 b w/1 c", ["c a b"], true],
    ["a w/1 b w/1 c", ["c a x a b"], false],
    ["NOT gas", [""], true],
  ])("%s in %j is %s", (source, fields, expected) => {
    expect(matchesQuery(parseQuery(source), fields)).toBe(expected);
  });

  it("measures w/N as the difference of two words' positions", () => {
    const { pick } = createSearchFuzz("distances");
    for (let run = 0; run < 1000; run++) {
      const words = Array.from({ length: 12 }, () => pick(["a", "b", "c", "c", "c", "dd", "dd", "dd"]));
      const [other, distance] = [pick(["a", "b"]), pick([1, 2, 3, 5])];
      const expected = words.some(
        (word, at) =>
          word === "a" &&
          words.some((each, to) => each === other && to !== at && Math.abs(to - at) <= distance),
      );
      const text = words.map((word) => word + pick([" ", ", ", "\n\n", "-"])).join("");
      expect(matchesQuery(parseQuery(`a w/${distance} ${other}`), [text]), text).toBe(expected);
    }
  });

  it("takes no longer than reading for a word of a million letters", () => {
    expect(matchesQuery(parseQuery("a w/5 b"), [`${"a".repeat(1e6)} b`])).toBe(true);
  });

  it("has every case of a character on the same side of a word's edge", () => {
    const kinds = getKinds();
    const strays = [...kinds.keys()].filter((code) =>
      listCases(String.fromCharCode(code)).some((each) => kinds[each.charCodeAt(0)] !== kinds[code]),
    );
    expect(strays).toEqual([]);
  });

  it.each([
    ["Californ* OR CPUC", ["Californians", "CPUC"]],
    ["price w/1 cap", ["price", "cap"]],
    ['"price cap" NOT (CPUC absent)', ["price cap"]],
    ["CPUC OR (price absent)", ["CPUC"]],
  ])("highlights %s", (source, expected) => {
    const text = `  Californians want a price\n\n cap. The CPUC names no price.`;
    const { excerpt, highlights } = cutExcerpt(keepMatching(parseQuery(source), [text]), text);
    expect(highlights.map(({ start, end }) => excerpt.slice(start, end))).toEqual(expected);
  });
});
