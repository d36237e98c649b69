import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cutIntoBlocks, layOutDocument, type ReadableDocument } from "./lay-out-document";

function sectionsOf(text: string, kind = "email") {
  const { content, sections } = layOutDocument({
    externalId: "A",
    kind,
    from: null,
    text,
  } as ReadableDocument);
  return sections.map(({ start, end, quoted }) => [quoted ? "quoted" : "own", content.slice(start, end)]);
}

describe("layOutDocument", () => {
  it("folds quoted lines with their attribution, and keeps a reply below them in view", () => {
    expect(sectionsOf("Yes.\r\n\r\nOn Monday, Trading wrote:\r\n> a\r\n> b\r\n> c\r\n\r\nThanks")).toEqual([
      ["own", "Yes."],
      ["quoted", "On Monday, Trading wrote:\n> a\n> b\n> c"],
      ["own", "Thanks"],
    ]);
  });

  it.each([
    " -----Original Message-----\nHello",
    "From: Legal\nSent: Monday\n\nHello",
    "------ Forwarded by Legal\nHello",
  ])("folds the earlier message in %j", (earlier) => {
    expect(sectionsOf(`See below.\n\n${earlier}`)).toEqual([
      ["own", "See below."],
      ["quoted", earlier],
    ]);
  });

  it("folds nothing in a short quotation, or outside mail", () => {
    expect(sectionsOf("> one\nanswer")).toEqual([["own", "> one\nanswer"]]);
    expect(sectionsOf("> 1\n> 2\n> 3", "file")).toEqual([["own", "> 1\n> 2\n> 3"]]);
  });

  it("has no section for a blank text", () => {
    expect(sectionsOf(" \n\t\n")).toEqual([]);
  });

  it("never loses a word", () => {
    const line = fc.constantFrom(
      "> quoted",
      ">",
      "",
      " ",
      "own",
      "X wrote:",
      "-----Original Message-----",
      "שלום",
    );
    const words = (text: string) => text.split(/\s+/).filter(Boolean);
    fc.assert(
      fc.property(fc.array(line, { maxLength: 40, size: "max" }), (lines) => {
        expect(sectionsOf(lines.join("\n")).flatMap(([, text]) => words(text))).toEqual(
          words(lines.join("\n")),
        );
      }),
      { seed: 1 },
    );
  });
});

describe("cutIntoBlocks", () => {
  it.each(["line\n", "word ", "😀", "x"])(
    "cuts a long run of %j without losing or splitting a character",
    (unit) => {
      const text = `.${unit.repeat(20_000)}`;
      const blocks = cutIntoBlocks(text, { start: 0, end: text.length }).map(({ start, end }) =>
        text.slice(start, end),
      );
      expect(blocks.length).toBeGreaterThan(5);
      expect(blocks.join("")).toBe(text);
      expect(blocks.every((block) => block.endsWith(unit))).toBe(true);
    },
  );
});
