export type CellValue = string | number | boolean | null | undefined;
export type Rows = Iterable<readonly CellValue[]> | AsyncIterable<readonly CellValue[]>;

export const CSV_MEDIA_TYPE = "text/csv; charset=utf-8";

/** Without it, Excel reads UTF-8 as the local code page. */
export const BYTE_ORDER_MARK = "\uFEFF";

const CHUNK_LENGTH = 64 * 1024;
const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

/** A spreadsheet runs a cell that starts like a formula, quoted or not; an apostrophe keeps it text. */
function defuse(text: string): string {
  return FORMULA_START.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

function formatCell(value: CellValue): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") return String(value);
  const text = defuse(value ?? "");
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Joins short pieces of text, so that a stream is not written a row at a time. */
export async function* inChunks(pieces: Iterable<string> | AsyncIterable<string>): AsyncGenerator<string> {
  let chunk = "";
  for await (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk) yield chunk;
}

/** RFC 4180 CSV that Excel opens rightly: UTF-8 with a mark, CRLF, and no text that runs as a formula. */
export function streamCsv(header: readonly string[], rows: Rows): AsyncGenerator<string> {
  async function* lines(): AsyncGenerator<string> {
    yield `${BYTE_ORDER_MARK}${header.map(formatCell).join(",")}\r\n`;
    for await (const row of rows) yield `${row.map(formatCell).join(",")}\r\n`;
  }
  return inChunks(lines());
}
