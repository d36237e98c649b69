import { decodeSource, type Encoding } from "../bytes/encoding";
import type { Source } from "../bytes/source";
import { extensionOf } from "../strings";
import type { FileOptions } from "../types";
import { fieldNamedBy } from "./column-names";
import { bodyRows, detectLayout, filledRows, knownNames, usualWidth } from "./header";
import type { Dialect } from "./parse-record";
import { RecordSplitter } from "./split-records";
import { firstRows, isRow, type RowBatch, type Table } from "./table";

/** Those that text never holds come first, and win a tie. */
const DELIMITERS = ["\x14", "\x1f", "¶", "\t", "|", ",", ";", "^", "~"];
const QUOTES = ['"', "þ", "^", "~", "\x1e"];
const HEAD_CHARACTERS = 128 * 1024;

export async function readTextHead(source: Source, encoding: string): Promise<string> {
  let head = "";
  for await (const text of decodeSource(source, encoding)) {
    head += text;
    if (head.length >= HEAD_CHARACTERS) break;
  }
  return head.slice(0, HEAD_CHARACTERS);
}

/** The quote is the sign that most often both opens and closes cells. */
function detectQuote(head: string, delimiter: string, isDat: boolean): string {
  const count = (text: string): number => `\n${head}\n`.split(text).length - 1;
  const quotes = QUOTES.filter((quote) => quote !== delimiter);
  const uses = quotes.map((quote) =>
    Math.min(count(delimiter + quote) + count(`\n${quote}`), count(quote + delimiter) + count(`${quote}\n`)),
  );
  if (delimiter === "\x14" && !head.startsWith('"')) return "þ";
  const quote = quotes[uses.indexOf(Math.max(...uses))];
  // In a CSV, a line of carets or tildes inside a cell must not pass for quoting.
  const isPlausible = isDat || delimiter === "|" || head.startsWith(quote);
  return isPlausible ? quote : '"';
}

function scoreDialect(head: string, dialect: Dialect): number {
  const splitter = new RecordSplitter(dialect, 0);
  const batch = [...splitter.write(head), ...splitter.end()].slice(0, 200);
  // The head may end inside a long cell, whose lines are no evidence.
  const cut = head.length === HEAD_CHARACTERS ? batch.findIndex((row) => !isRow(row)) : -1;
  const rows = filledRows(cut > 0 ? batch.slice(0, cut) : batch);
  const { width, share } = usualWidth(rows);
  const names = Math.max(0, ...rows.slice(0, 20).map((row) => (row.cells.length > 1 ? knownNames(row) : 0)));
  const splitsFirstRow = rows[0]?.cells.length === width;
  return names + (width > 1 ? share + Number(splitsFirstRow) / 2 + Math.min(width, 20) / 100 : 0);
}

function detectDialect(head: string, isDat: boolean, options: FileOptions): Dialect {
  const dialectOf = (delimiter: string): Dialect => ({
    delimiter,
    quote: options.quote ?? detectQuote(head, delimiter, isDat),
  });
  const declared =
    options.delimiter ?? /^"?sep=(.)/i.exec(head)?.[1] ?? /^þ[^þ\n]*þ([^þ\n])þ/.exec(head)?.[1];
  if (declared) return dialectOf(declared);
  if (/^[^\n]*\x14/.test(head)) return dialectOf("\x14");
  const dialects = DELIMITERS.filter((delimiter) => head.includes(delimiter)).map(dialectOf);
  const scores = dialects.map((dialect) => scoreDialect(head, dialect));
  const best = Math.max(0, ...scores);
  const firstLine = head.slice(0, 60).split("\n")[0];
  const isOneColumn =
    best === 0 || (fieldNamedBy(firstLine) === "text" && !/[,;|\t]/.test(firstLine) && best < 2);
  return isOneColumn ? dialectOf(isDat ? "\x14" : ",") : dialects[scores.indexOf(best)];
}

/** A DAT, CSV or TSV file, whatever its extension says. */
export async function openDelimited(
  source: Source,
  encoding: Encoding,
  options: FileOptions,
): Promise<Table> {
  const isDat = extensionOf(source.name) === "dat";
  const dialect = detectDialect(await readTextHead(source, encoding.name), isDat, options);

  async function* records(width: number): AsyncGenerator<RowBatch> {
    const splitter = new RecordSplitter(dialect, width);
    // With one column, a delimiter can only be part of the text.
    const rejoin = (batch: RowBatch): RowBatch =>
      width === 1
        ? batch.map((row) => (isRow(row) ? { ...row, cells: [row.cells.join(dialect.delimiter)] } : row))
        : batch;
    for await (const text of decodeSource(source, encoding.name)) yield rejoin(splitter.write(text));
    yield rejoin(splitter.end());
  }

  const layout = detectLayout(
    await firstRows(records(0), (options.headerLine ?? 0) + 200),
    options.headerLine,
  );
  return {
    ...dialect,
    file: source.name,
    format: isDat || dialect.quote === "þ" ? "dat" : "csv",
    encoding: encoding.name,
    isEncodingCertain: encoding.isCertain,
    headerLine: layout.headerLine,
    columns: layout.columns,
    rows: () => bodyRows(records(layout.columns.length), layout),
  };
}
