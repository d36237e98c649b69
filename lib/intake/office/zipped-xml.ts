// Word, PowerPoint and Excel since 2007, and OpenDocument.
import { memorySource, readAll, type Source } from "../bytes/source";
import { needsPassword, unsupported } from "../problems";
import { isBlank } from "../strings";
import { readSheets } from "./workbook";
import { listParts, type Parts, walkXml } from "./xml";

interface Markup {
  /** Elements whose text counts. */
  holders: string[];
  /** Elements to pass over with all that they hold. */
  skipped: string[];
  before: Record<string, string>;
  after: Record<string, string>;
}

const OPEN_XML: Markup = {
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

const OPEN_DOCUMENT: Markup = {
  holders: ["p", "h"],
  skipped: ["note-citation", "binary-data"],
  before: { s: " ", tab: "\t", "line-break": "\n", "note-body": "\n", annotation: "\n", "text-box": "\n" },
  after: { p: "\n", h: "\n", "table-cell": "\t", "table-row": "\n" },
};

/** In reading order. A part is headed by its label, so that a reviewer can tell a comment from the body. */
const TEXT_PARTS: [pattern: RegExp, label: string][] = [
  [/^word\/document\d*\.xml$|^ppt\/slides\/[^/]+\.xml$|^content\.xml$/, ""],
  [/^(word|ppt|xl)\/(diagrams\/data|drawings\/drawing)\d*\.xml$/, ""],
  [/^word\/footnotes\.xml$/, "Footnotes"],
  [/^word\/endnotes\.xml$/, "Endnotes"],
  [/^ppt\/notesslides\/[^/]+\.xml$/, "Notes"],
  [/^(word|xl)\/comments\d*\.xml$|^(ppt|xl)\/comments\/[^/]+\.xml$/, "Comments"],
  [/^word\/(header|footer)\d*\.xml$|^styles\.xml$/, "Headers and footers"],
];

async function textOf(part: Source, { holders, skipped, before, after }: Markup): Promise<string> {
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
    open(name) {
      if (skipped.includes(name)) inSkipped++;
      if (holders.includes(name)) inHolder++;
      add(before[name]);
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

async function sheetTexts(parts: Parts): Promise<string[]> {
  const texts: string[] = [];
  for (const sheet of await readSheets(parts)) {
    const lines: string[] = [];
    for await (const rows of sheet.rows()) for (const { cells } of rows) lines.push(cells.join("\t"));
    if (lines.length > 0) texts.push(`${sheet.name}\n${lines.join("\n")}`);
  }
  return texts;
}

async function checkKind(parts: Parts): Promise<void> {
  const manifest = parts.get("meta-inf/manifest.xml");
  if (manifest && (await readAll(manifest)).includes("encryption-data")) {
    throw needsPassword();
  }
  if (parts.has("xl/workbook.xml") || [...parts.keys()].some((name) => TEXT_PARTS[0][0].test(name))) return;
  throw unsupported();
}

export async function readZippedXml(bytes: Buffer): Promise<string> {
  const parts = await listParts(memorySource("", bytes));
  if (parts.has("xl/workbook.bin")) return (await import("./legacy")).readSpreadsheet(bytes);
  await checkKind(parts);
  const markup = parts.has("content.xml") ? OPEN_DOCUMENT : OPEN_XML;
  const sections = parts.has("xl/workbook.xml") ? await sheetTexts(parts) : [];
  const inOrder = [...parts].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
  for (const [pattern, label] of TEXT_PARTS) {
    const texts = new Set<string>();
    for (const [name, part] of inOrder) if (pattern.test(name)) texts.add(await textOf(part, markup));
    const text = [...texts].filter(Boolean).join("\n\n");
    if (!isBlank(text)) sections.push(label ? `${label}:\n${text}` : text);
  }
  return sections.join("\n\n");
}
