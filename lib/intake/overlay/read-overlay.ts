import { notice, type Problem, refusal, toProblem, InputError, UNDECODABLE, warning } from "../problems";
import { cleanLine, cleanText, shorten } from "../strings";
import { findDateColumns, readRowDate } from "../tables/row-date";
import { isRow, type Row } from "../tables/table";
import { noteGuesses } from "../tables/table-notices";
import type { IntakeException } from "../types";
import type { OverlayPlan } from "./plan-overlay";
import { OVERLAY_LIMITS } from "./types";

export interface OverlayRow {
  type: "row";
  file: string;
  line: number | null;
  id: string;
  /** In the order of the plan's targets. Null leaves a value as it is, and the empty string erases it. */
  values: (string | null)[];
  /** To be recorded if the row is applied. */
  warnings: IntakeException[];
}

/** A refusal stands for a row that could not be read. */
export type OverlayItem = OverlayRow | IntakeException;

function createRowReader(plan: OverlayPlan): (row: Row) => OverlayItem {
  const { table, mapping, targets, lineBreakSign, eraseWithBlanks, listed } = plan;
  const { file, columns } = table;
  const key = columns.indexOf(mapping.id!);
  const positions = targets.map(({ column }) => (column === null ? -1 : columns.indexOf(column)));
  const dates = findDateColumns({ table, chosen: { mapping: { date: mapping.date ?? null } } }, mapping.date);
  return (row) => {
    const { line, cells } = row;
    const id = cleanText(cells[key] ?? "").trim();
    const problems: Problem[] = row.doubt ? [row.doubt] : [];
    const values = targets.map(({ fact, column }, at) => {
      if (column === null) return listed;
      if (fact === "date") {
        const { date, problem } = readRowDate(row, dates, plan);
        if (problem)
          problems.push({ ...problem, reason: problem.reason.replace("has no date", "keeps its date") });
        return date;
      }
      const written = cleanText(cells[positions[at]] ?? "");
      const cell = (lineBreakSign ? written.replaceAll("®", "\n") : written).trim();
      return fact ? cleanLine(cell) : cell || (eraseWithBlanks ? "" : null);
    });
    const place = { file, line, id: shorten(id, 100) || null };
    if (values.some((value) => value && value.length > OVERLAY_LIMITS.valueCharacters)) {
      const reason = `A cell is longer than ${OVERLAY_LIMITS.valueCharacters.toLocaleString("en-US")} characters. Shorten it, or leave its column out.`;
      return refusal(place, { code: "too_large", reason });
    }
    if (values.some((value) => value?.includes("\ufffd"))) problems.push(UNDECODABLE);
    return { type: "row", file, line, id, values, warnings: problems.map((each) => warning(place, each)) };
  };
}

function listNotices(plan: OverlayPlan): IntakeException[] {
  const { table, targets, mapping, readAs } = plan;
  const unused = table.columns.filter(
    (name) =>
      name !== mapping.id && !/^Column \d+$/.test(name) && !targets.some(({ column }) => column === name),
  );
  const skipped = (reason: string): Problem[] => [{ code: "skipped", reason }];
  const problems =
    readAs === "skip"
      ? skipped("It was left out, by choice or as a sheet that lists no ids.")
      : [
          ...noteGuesses(plan),
          ...(unused.length > 0 ? skipped(`Columns left out: ${unused.join(", ")}.`) : []),
        ];
  if (
    readAs !== "skip" &&
    table.headerLine &&
    table.columns.length === 1 &&
    plan.chosen.headerLine === undefined
  ) {
    const reason = `Line ${table.headerLine} ("${shorten(table.columns[0], 80)}") was taken as the list's heading.`;
    problems.push({ code: "header_guessed", reason });
  }
  return problems.map((problem) => notice({ file: table.file }, problem));
}

/** A table's rows, in batches. A file that breaks off throws, since half an overlay would pass for the whole. */
export async function* readOverlay(plan: OverlayPlan): AsyncGenerator<OverlayItem[]> {
  const { file } = plan.table;
  yield listNotices(plan);
  if (plan.readAs === "skip") return;
  const read = createRowReader(plan);
  try {
    for await (const batch of plan.table.rows()) {
      yield batch.map((row) =>
        isRow(row) ? read(row) : (row.isItem ? refusal : notice)({ file, line: row.line }, row.problem),
      );
    }
  } catch (error) {
    const { code, reason } = toProblem(error);
    throw new InputError(code, `${file}: ${reason}`);
  }
}
