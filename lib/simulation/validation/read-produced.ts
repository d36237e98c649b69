import { readFile } from "node:fs/promises";

import { decodeBytes } from "@/lib/intake/bytes/encoding";
import { PRODUCED } from "@/lib/sampling/validation";
import { formatQuantity } from "@/lib/text/format";

import { explainReadError } from "../read-labelled";

const WITHHELD = 1;
const MOST_NAMED = 5;
const LONGEST_SHOWN = 60;
/** A column's heading, as a review tool or a spreadsheet writes it. */
const HEADING = /^((doc(ument)?|beg(in)?|prod(uced)?|control|bates)[ _-]*){0,2}(ids?|n(o|um|umber)\.?|#)?$/i;

export interface ProducedList {
  /** For each document: 0 if it was produced, and 1 if not. */
  piles: Uint8Array;
  /** What the reader passed over. */
  warnings: string[];
}

/** Reads a list of ids, one a line. An id that no document has is an error, since it may stand for one that does. */
export async function readProduced(path: string, ids: readonly (string | null)[]): Promise<ProducedList> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new Error(
      `Cannot read ${path}: ${explainReadError(error, "a text file with one id on each line")}`,
      { cause: error },
    );
  });
  const keys = ids.map((id) => tidy(id ?? ""));
  const known = new Set(keys);
  const lines = decodeBytes(bytes)
    .split(/\r\n|[\r\n]/)
    .map((line, at) => ({ number: at + 1, id: known.has(tidy(line)) ? tidy(line) : readCell(line) }))
    .filter(({ id }) => id !== "");
  const heading = lines[0] && !known.has(lines[0].id) && HEADING.test(lines[0].id) ? lines.shift() : null;

  const unknown = lines.filter(({ id }) => !known.has(id));
  if (unknown.length > 0) {
    const named = unknown
      .slice(0, MOST_NAMED)
      .map(({ number, id }) => `${JSON.stringify(id.slice(0, LONGEST_SHOWN))} (line ${number})`);
    throw new Error(
      `${path} has ${formatQuantity(unknown.length, "id")} that no document has: ${named.join(", ")}${unknown.length > MOST_NAMED ? " and more" : ""}. Give one id on each line, as the documents' "id" field spells it.`,
    );
  }
  const listed = new Set(lines.map(({ id }) => id));
  const repeats = lines.length - listed.size;
  const piles = Uint8Array.from(keys, (key) => (listed.has(key) ? PRODUCED : WITHHELD));
  const [unnamed, sharing] = [
    keys.filter((key) => key === "").length,
    piles.filter((pile) => pile === PRODUCED).length - listed.size,
  ];
  const warnings = [
    heading && `line ${heading.number} of ${path}, "${heading.id}", was read as a heading.`,
    listed.size === 0 && `${path} lists no id, so nothing counts as produced.`,
    repeats > 0 && `${path} has ${formatQuantity(repeats, "repeated id")}. Each document is produced once.`,
    unnamed > 0 && `${formatQuantity(unnamed, "document")} without an id counted as withheld.`,
    sharing > 0 && `${formatQuantity(sharing, "further document")} with a listed id counted as produced.`,
  ];
  return { piles, warnings: warnings.filter((warning) => typeof warning === "string") };
}

/** Joined files carry a byte-order mark in the middle, and old ones end in Ctrl-Z. */
function tidy(text: string): string {
  return text
    .replaceAll("\x1a", "")
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .normalize("NFC");
}

/** A spreadsheet quotes a column of ids, and adds separators for the empty columns beside it. */
function readCell(line: string): string {
  const cell = tidy(line).replace(/[,;\s]+$/, "");
  return /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
}
