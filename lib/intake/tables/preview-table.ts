import { toProblem } from "../problems";
import { shorten } from "../strings";
import type { TablePreview } from "../types";
import type { TableReading } from "./plan-table";
import { isRow } from "./table";

const ROWS = 10;
const CELL_CHARACTERS = 300;
const COUNTING_MILLISECONDS = 20_000;

export function previewOf({
  table,
  sample,
  readAs,
  mapping,
  dateOrder,
  lineBreakSign,
  questions,
}: TableReading): TablePreview {
  const { file, format, encoding, delimiter, quote, headerLine } = table;
  const columns = [...table.columns];
  const rows = sample
    .filter(isRow)
    .slice(0, ROWS)
    .map(({ cells }) => columns.map((_, index) => shorten(cells[index] ?? "", CELL_CHARACTERS)));
  return {
    file,
    format,
    readAs,
    encoding,
    delimiter,
    quote,
    headerLine,
    lineBreakSign,
    dateOrder,
    columns,
    mapping,
    rows,
    questions,
  };
}

type RowCount = Pick<TablePreview, "rowCount" | "hasMoreRows">;
export type RowCounter = (plan: TableReading) => Promise<RowCount>;

const DECIDES_ROWS = ["file", "encoding", "delimiter", "quote", "headerLine"] as const;

/** Counts the rows of one upload's tables. After a correction that moves no row, the `earlier` preview's count stands. */
export function createRowCounter(earlier: TablePreview[] = []): RowCounter {
  const deadline = performance.now() + COUNTING_MILLISECONDS;
  return async ({ table, readAs }) => {
    if (readAs !== "table") return {};
    const same = earlier.find((other) => DECIDES_ROWS.every((key) => other[key] === table[key]));
    if (same?.rowCount !== undefined) return { rowCount: same.rowCount, hasMoreRows: same.hasMoreRows };
    let rowCount = 0;
    try {
      for await (const batch of table.rows()) {
        if (rowCount > 0 && batch.length > 0 && performance.now() > deadline)
          return { rowCount, hasMoreRows: true };
        for (const row of batch) if (isRow(row) || row.isItem) rowCount++;
      }
    } catch (error) {
      // The import itself will say where the file breaks off.
      toProblem(error);
      return { rowCount, hasMoreRows: true };
    }
    return { rowCount, hasMoreRows: false };
  };
}
