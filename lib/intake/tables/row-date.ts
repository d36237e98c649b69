import { isEmptyDate, orderShownBy, parseDate } from "../dates";
import type { Problem } from "../problems";
import { shorten } from "../strings";
import { columnsNamedFor } from "./column-names";
import type { TableReading } from "./plan-table";
import type { Row } from "./table";

export interface DateColumn {
  name: string;
  position: number;
  /** Of its companion, as TIME_SENT is to DATE_SENT; -1 when there is none. */
  timePosition: number;
}

interface RowDate {
  date: string | null;
  /** A date that cannot be read stays in the metadata as it was written. */
  unread?: Record<string, string>;
  problem?: Problem;
}

/** The mapped column first. A production's loose files have no sent date, so its other dates follow. */
export function findDateColumns(
  { table, chosen }: Pick<TableReading, "table" | "chosen">,
  mapped: string | null | undefined,
): DateColumn[] {
  const { columns } = table;
  const others = chosen.mapping?.date === undefined ? columnsNamedFor("date", columns) : [];
  return [...new Set(mapped ? [mapped, ...others] : others)].map((name) => {
    const timeName = name.toLowerCase().replace("date", "time");
    const timePosition = columns.findIndex((column) => column !== name && column.toLowerCase() === timeName);
    return { name, position: columns.indexOf(name), timePosition };
  });
}

export function readRowDate({ cells }: Row, columns: DateColumn[], plan: TableReading): RowDate {
  const column = columns.find(({ position }) => !isEmptyDate(cells[position]?.trim() ?? ""));
  if (!column) return { date: null };
  const written = cells[column.position].trim();
  const order = plan.dateOrder ?? orderShownBy(written) ?? "mdy";
  const fail = (code: Problem["code"], fault: string): RowDate => {
    const reason = `"${shorten(written, 60)}" in "${column.name}" ${fault}, so the document has no date. Correct it, or choose the order of day and month.`;
    return { date: null, unread: { [column.name]: written }, problem: { code, reason } };
  };

  if (order === "either") {
    const result = fail("ambiguous_dates", "could be month first or day first");
    // One notice for the table says it for every row.
    return plan.questions.some(({ option }) => option === "dateOrder")
      ? { ...result, problem: undefined }
      : result;
  }
  if (order === "dmy" && plan.hasMixedDates && !plan.dateOrder) {
    return fail("bad_date", "has no such month, if it is month first as other rows are");
  }
  const time = cells[column.timePosition]?.trim();
  const date = (time && parseDate(`${written} ${time}`, order)) || parseDate(written, order);
  if (date) return { date };
  return fail(
    "bad_date",
    `is not a date${plan.dateOrder ? ` (${order === "mdy" ? "month" : "day"} first)` : ""}`,
  );
}
