// The text in the XML of Word, PowerPoint and OpenDocument.
import type { Source } from "../bytes/source";
import { attribute, walkXml } from "./xml";

export interface Markup {
  /** Elements whose text counts. */
  holders: string[];
  /** Elements to pass over with all that they hold. */
  skipped: string[];
  before: Record<string, string>;
  after: Record<string, string>;
}

export const OPEN_XML: Markup = {
  holders: ["t", "delText", "text"],
  // A fallback repeats a text box for older readers; moved text also stands where it was moved to.
  skipped: ["Fallback", "pPr", "moveFrom", "rPh"],
  before: {
    tab: "\t",
    ptab: "\t",
    br: "\n",
    cr: "\n",
    noBreakHyphen: "-",
    txbxContent: "\n",
    delText: "[deleted: ",
  },
  after: { p: "\n", tc: "\t", tr: "\n", delText: "]", text: "\n" },
};

export const OPEN_DOCUMENT: Markup = {
  holders: ["p", "h"],
  skipped: ["note-citation", "binary-data"],
  before: { s: " ", tab: "\t", "line-break": "\n", "note-body": "\n", annotation: "\n", "text-box": "\n" },
  after: { p: "\n", h: "\n", "table-cell": "\t", "table-row": "\n" },
};

/** A chart's titles, and the names of its series and categories. Its numbers are in the workbook behind it. */
export const CHART: Markup = {
  holders: ["t", "v", "pt"],
  skipped: ["numCache", "numLit", "numDim"],
  before: {},
  after: { p: "\n", pt: "\n", tx: "\n" },
};

/** `inserts` holds the text of the files that Word shows in place of an altChunk, by their relationship's id. */
export async function textOf(
  part: Source,
  { holders, skipped, before, after }: Markup,
  inserts = new Map<string, string>(),
): Promise<string> {
  const pieces: string[] = [];
  let inHolder = 0;
  let inSkipped = 0;
  const add = (sign: unknown): void => {
    if (inSkipped > 0 || typeof sign !== "string") return;
    // The cells of a row stay on one line.
    if (sign === "\t" && pieces.at(-1) === "\n") pieces.pop();
    pieces.push(sign);
  };
  await walkXml(part, {
    open(name, attributes) {
      if (skipped.includes(name)) inSkipped++;
      if (holders.includes(name)) inHolder++;
      add(name === "altChunk" ? inserts.get(attribute(attributes, "id") ?? "") : before[name]);
    },
    text: (text) => inHolder > 0 && inSkipped === 0 && pieces.push(text),
    close(name) {
      if (name.endsWith("tr") || name === "table-row") while (pieces.at(-1) === "\t") pieces.pop();
      add(after[name]);
      if (holders.includes(name)) inHolder--;
      if (skipped.includes(name)) inSkipped--;
    },
  });
  return pieces.join("").trim();
}
