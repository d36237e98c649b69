import type { Problem } from "../problems";
import type { Mapping, TablePreview } from "../types";

export interface Row {
  line: number;
  cells: string[];
  /** Loaded, but worth a look. */
  doubt?: Problem;
}

/** Lines that are not a row: refused when they stand for an item, and otherwise only noted. */
export interface LeftOut {
  line: number;
  problem: Problem;
  isItem: boolean;
}

export type RowBatch = (Row | LeftOut)[];

/** Any format with rows and named columns. */
export interface Table extends Pick<
  TablePreview,
  "file" | "format" | "encoding" | "delimiter" | "quote" | "headerLine"
> {
  isEncodingCertain: boolean;
  /** Distinct names. In JSON the list grows as later records bring new keys. */
  columns: string[];
  /** What its format, and not a guess, says the columns hold. */
  knownMapping?: Mapping;
  /** What a workbook holds besides its cells, such as "comments". */
  besidesRows?: string[];
  /** The paths of the page images that it names. */
  pages?: string[];
  /** From the start each time, in batches because a promise for each row would cost more than its parsing. */
  rows(): AsyncIterable<RowBatch>;
}

export function isRow(row: Row | LeftOut): row is Row {
  return "cells" in row;
}

/** Up to `count` rows, and fewer when they are long. */
export async function firstRows(batches: AsyncIterable<RowBatch>, count: number): Promise<RowBatch> {
  const rows: RowBatch = [];
  let characters = 0;
  for await (const batch of batches) {
    for (const row of batch) {
      if (isRow(row)) characters += row.cells.reduce((sum, cell) => sum + cell.length, 0);
      if (rows.push(row) === count || (characters > 8_000_000 && rows.length > 3)) return rows;
    }
  }
  return rows;
}
