export interface Dialect {
  delimiter: string;
  /** Empty when cells are never quoted. */
  quote: string;
}

/**
 * How to take a quote that neither closes its cell nor is doubled:
 * - strict: not at all;
 * - literal: the cell was never quoted, as in `"Urgent" please call`;
 * - inner: it is part of a quoted cell, whose writer did not double it;
 * - backslash: it is escaped as in C.
 */
export type QuoteReading = "strict" | "literal" | "inner" | "backslash";

export interface ParsedRecord {
  cells: string[];
  /** Just past the record's line end. */
  end: number;
}

/** Where the quote stands that does not fit; -1 when the text ended inside a quoted cell. */
interface StrayQuote {
  stray: number;
}

/** Where the cell ends if the quote just before `position` closes it, or else -1. */
function endAfterQuote(text: string, position: number, delimiter: string): number {
  let end = position;
  while (text[end] === " " && delimiter !== " ") end++;
  return text[end] === delimiter || text[end] === "\n" ? end : -1;
}

function findClosingQuote(text: string, open: number, dialect: Dialect, reading: QuoteReading): number {
  const { quote, delimiter } = dialect;
  let position = text.indexOf(quote, open + 1);
  while (position !== -1) {
    const closes = endAfterQuote(text, position + 1, delimiter) !== -1;
    let next = position + 1;
    if (reading === "inner") {
      if (closes) break;
    } else if (reading === "backslash") {
      if (text[position - 1] !== "\\") break;
    } else if (text[next++] !== quote) break;
    position = text.indexOf(quote, next);
  }
  return position;
}

/** Whether the quote at `open` has a partner before the next delimiter or line end. */
function closesInCell(text: string, open: number, { delimiter, quote }: Dialect): boolean {
  const partner = text.indexOf(quote, open + 1);
  const between = text.slice(open, partner);
  return partner !== -1 && !between.includes(delimiter) && !between.includes("\n");
}

/** Parses the record at `start`. The text must end with a line end. */
export function parseRecord(
  text: string,
  start: number,
  dialect: Dialect,
  reading: QuoteReading,
): ParsedRecord | StrayQuote {
  const { delimiter, quote } = dialect;
  const cells: string[] = [];
  let lineEnd = -1;
  for (let position = start; ;) {
    if (lineEnd < position) lineEnd = text.indexOf("\n", position);
    let open = position;
    while (text[open] === " " && delimiter !== " ") open++;
    let end = -1;
    if (text[open] === quote) {
      const close = findClosingQuote(text, open, dialect, reading);
      if (close !== -1) end = endAfterQuote(text, close + 1, delimiter);
      if (end !== -1) {
        const escaped = (reading === "backslash" ? "\\" : quote) + quote;
        const cell = text.slice(open + 1, close);
        cells.push(cell.includes(escaped) ? cell.replaceAll(escaped, quote) : cell);
      } else if (reading !== "literal" || (open === position && !closesInCell(text, open, dialect))) {
        return { stray: close };
      }
    }
    if (end === -1) {
      end = text.indexOf(delimiter, position);
      if (end === -1 || end > lineEnd) end = lineEnd;
      cells.push(text.slice(position, end));
    }
    if (text[end] === "\n") return { cells, end: end + 1 };
    position = end + 1;
  }
}
