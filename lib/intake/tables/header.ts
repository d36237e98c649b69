import { parseDate } from "../dates";
import { LIMITS } from "../limits";
import { InputError } from "../problems";
import { countOf, isBlank, shapeOf, shorten } from "../strings";
import { columnsNamedFor, distinctNames, fieldNamedBy } from "./column-names";
import { isRow, type LeftOut, type Row, type RowBatch } from "./table";

export interface Layout {
  /** 0 when there is none. */
  headerLine: number;
  header: string[];
  columns: string[];
  /** Whether the file's writer drops the empty cells at the end of a row; if so, how many a row must keep. */
  fewestCells: number;
}

export function filledRows(batch: RowBatch): Row[] {
  return batch.filter(isRow).filter((row) => !row.cells.every(isBlank));
}

/** The commonest number of cells, and the share of rows that have it. */
export function usualWidth(rows: Row[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  return { width, share: count / Math.max(1, rows.length) };
}

function looksLikeValue(cell: string): boolean {
  const text = cell.trim();
  return (
    text.length > 80 ||
    text.split(" ").length > 6 ||
    /^[\d.,-]*\d$|\\.*\.\w+$|\w@\w+\./.test(text) ||
    parseDate(text, "mdy") !== null
  );
}

/** How many usual column names a row holds; none if it plainly holds values. */
export function knownNames({ cells }: Row): number {
  const known = new Set(cells.map(fieldNamedBy).filter(Boolean));
  const isPlainlyHeader = known.has("id") && known.size > 1;
  return isPlainlyHeader || known.size > cells.filter(looksLikeValue).length ? known.size : 0;
}

function findHeader(rows: Row[]): Row | undefined {
  const { width } = usualWidth(rows);
  const filled = (row: Row): number => row.cells.filter((cell) => !isBlank(cell)).length;
  const widest = Math.max(...rows.slice(0, 20).map(filled));
  const top = rows.slice(0, 20);
  const isTitle = (row: Row, index: number): boolean => {
    const hasBetterBelow = top
      .slice(index + 1)
      .some((below) => knownNames(below) > Math.max(1, knownNames(row)));
    if (hasBetterBelow && filled(row) < widest) return true;
    if (/^sep=/i.test(row.cells[0])) return true;
    return !knownNames(row) && ((filled(row) === 1 && widest > 1) || row.cells.length * 2 <= width);
  };
  const first = top.find((row, index) => !isTitle(row, index));
  if (!first || knownNames(first)) return first;
  const next = rows[rows.indexOf(first) + 1];
  const shape = shapeOf(first.cells[0]);
  const startsLikeNext = shape.includes("0") && shape === shapeOf(next?.cells[0] ?? "");
  return startsLikeNext || first.cells.some(looksLikeValue) ? undefined : first;
}

/** Finds the row that names the columns, below any title. */
export function detectLayout(sample: RowBatch, headerLine?: number): Layout {
  const rows = filledRows(sample);
  const headerRow = headerLine === undefined ? findHeader(rows) : rows.find((row) => row.line === headerLine);
  if (headerLine && !headerRow) {
    throw new InputError(
      "bad_option",
      `Line ${headerLine} holds no column names. Choose another header line.`,
    );
  }
  const header = headerRow?.cells ?? Array<string>(usualWidth(rows).width).fill("");
  if (header.length > LIMITS.columns) {
    throw new InputError(
      "too_large",
      `It has over ${LIMITS.columns} columns. Check its delimiter and line ends.`,
    );
  }
  const columns = distinctNames(header);
  const below = rows.filter((row) => row.line > (headerRow?.line ?? 0));
  const dropsEmptyCells =
    below.filter(({ cells }) => cells.length < columns.length).length > 1 &&
    below.every(({ cells }) => cells.at(-1) !== "");
  const text = [...columnsNamedFor("text", columns), ...columnsNamedFor("id", columns)];
  const needed = Math.max(2, ...text.map((column) => columns.indexOf(column) + 1));
  const named = header.findLastIndex((cell) => !isBlank(cell)) + 1 || columns.length;
  const fewestCells = dropsEmptyCells ? Math.min(needed, named) : named;
  return { headerLine: headerRow?.line ?? 0, header, columns, fewestCells };
}

function checkRow(row: Row, { headerLine, header, columns, fewestCells }: Layout): Row | LeftOut {
  const { line, cells } = row;
  const isHeader = headerLine > 0 && header.every((name, index) => name === (cells[index] ?? ""));
  if (line < headerLine || isHeader) {
    const what = isHeader
      ? "repeats the header"
      : `stands above the header ("${shorten(cells.join(" ").trim(), 60)}")`;
    return {
      line,
      isItem: false,
      problem: { code: "not_a_document", reason: `This line ${what}, and was skipped.` },
    };
  }
  if (/^(grand )?totals?:?$/i.test(cells[0].trim()) && cells.slice(1).every((cell) => !/\p{L}/u.test(cell))) {
    return {
      line,
      isItem: false,
      problem: { code: "not_a_document", reason: "This line is a row of totals, and was skipped." },
    };
  }
  if (cells.length >= fewestCells && cells.slice(columns.length).every(isBlank)) return row;
  const reason = `The row ("${shorten(cells[0], 40)}") has ${countOf(cells.length, "cell")} where the file has ${countOf(columns.length, "column")}. Look for a missing cell, or a delimiter or line break outside quotes.`;
  return { line, isItem: true, problem: { code: "column_count", reason } };
}

/** Leaves out the header and empty rows, and sets aside rows of the wrong width. */
export async function* bodyRows(batches: AsyncIterable<RowBatch>, layout: Layout): AsyncGenerator<RowBatch> {
  for await (const batch of batches) {
    yield batch
      .filter((row) => row.line !== layout.headerLine && !(isRow(row) && row.cells.every(isBlank)))
      .map((row) => (isRow(row) ? checkRow(row, layout) : row));
  }
}
