import { orderShownBy } from "../dates";
import type { DateOrder } from "../types";
import { columnsNamedFor } from "./column-names";
import { isRow, type Row, type Table } from "./table";

export interface DateEvidence {
  /** Null when nothing settles it. */
  order: DateOrder | null;
  /** A date that reads differently in the two orders, if the table has one. */
  example: string | null;
  isConflicting: boolean;
}

const ENOUGH_VOTES = 20;

/** Looks for days above 12 in every date column, through the whole table if the first rows have too few. */
export async function findDateOrder(table: Table, sample: Row[], dateColumn: string): Promise<DateEvidence> {
  const names = new Set([dateColumn, ...columnsNamedFor("date", table.columns)]);
  const indexes = [...names].map((name) => table.columns.indexOf(name));
  const votes = { mdy: 0, dmy: 0, either: 0 };
  let example: string | null = null;

  function count(rows: Row[]): void {
    for (const value of rows.flatMap((row) => indexes.map((index) => row.cells[index]?.trim() ?? ""))) {
      const shown = orderShownBy(value);
      if (shown) votes[shown]++;
      if (shown === "either") example ??= value;
    }
  }

  const isSettled = (): boolean => Math.abs(votes.mdy - votes.dmy) >= ENOUGH_VOTES;
  count(sample);
  const hasOtherDates = sample.some((row) =>
    /^\s*\d{4}|[a-z]{3}.*\d{4}|\d-[a-z]{3}/i.test(row.cells[indexes[0]]?.slice(0, 80) ?? ""),
  );
  if (!isSettled() && (example !== null || !hasOtherDates)) {
    const lastLine = sample.at(-1)?.line ?? 0;
    for await (const batch of table.rows()) {
      count(batch.filter(isRow).filter((row) => row.line > lastLine));
      if (isSettled()) break;
    }
  }
  const order = votes.mdy === votes.dmy ? null : votes.mdy > votes.dmy ? "mdy" : "dmy";
  return { order, example, isConflicting: votes.mdy > 0 && votes.dmy > 0 };
}
