import { notice, type Problem, warning } from "../problems";
import { shorten } from "../strings";
import type { IntakeException } from "../types";
import { fieldNamedBy } from "./column-names";
import type { TablePlan, TableReading } from "./plan-table";
import { isRow } from "./table";

/** What was guessed about a table's cells. */
export function noteGuesses({ questions, chosen }: TableReading): Problem[] {
  const problems: Problem[] = [];
  for (const { option, prompt, answer } of questions) {
    if (option === "dateOrder" && answer === null) {
      const reason = `${prompt} Nothing in the file settles it, so such dates were kept only as metadata. Choose the date order (mdy or dmy) and import again.`;
      problems.push({ code: "ambiguous_dates", reason });
    } else if (option === "dateOrder" && !chosen.dateOrder) {
      const reason = `Dates were read ${answer === "mdy" ? "month" : "day"} first, as those with a day above 12 suggest. If that is wrong, choose the date order.`;
      problems.push({ code: "date_order_guessed", reason });
    } else if (option === "encoding" && !chosen.encoding) {
      const reason = `The file does not say how it is encoded, and was read as ${answer}. If accents look wrong, choose another encoding.`;
      problems.push({ code: "encoding_guessed", reason });
    } else if (option === "lineBreakSign" && answer) {
      const reason = "® was read as a line break. If it is the registered sign here, turn that option off.";
      problems.push({ code: "line_break_sign", reason });
    }
  }
  return problems;
}

/** Puts on record every guess that shaped a table's documents. */
export function tableNotices(plan: TablePlan, hasNatives: boolean): IntakeException[] {
  const { table, mapping, chosen, sample } = plan;
  const problems: Problem[] = [];
  if (sample.length === 0) problems.push({ code: "empty_file", reason: "The file has no rows." });
  problems.push(...noteGuesses(plan));
  if (
    mapping.text &&
    !chosen.mapping?.text &&
    !table.knownMapping?.text &&
    fieldNamedBy(mapping.text) !== "text"
  ) {
    const reason = `"${mapping.text}" was taken as the text, being the longest column. Map another if that is wrong.`;
    problems.push({ code: "text_column_guessed", reason });
  }
  if (table.headerLine && chosen.headerLine === undefined && !table.columns.some(fieldNamedBy)) {
    const reason = `Line ${table.headerLine} ("${shorten(table.columns.join(", "), 80)}") was taken as the names of the columns. If it is a document, set the header line to 0.`;
    problems.push({ code: "header_guessed", reason });
  }
  const natives = table.columns.indexOf(mapping.nativePath ?? "");
  if (!hasNatives && sample.filter(isRow).some((row) => row.cells[natives]?.trim())) {
    const reason = `The files named in "${mapping.nativePath}" are not in the upload, so these documents have no native to download.`;
    problems.push({ code: "missing_native", reason });
  }
  const place = { file: table.file };
  const reason = `Its rows were read as documents, which leaves out its ${table.besidesRows?.join(", ")}. To keep them, choose to read the file as one document.`;
  const skipped = table.besidesRows?.length ? [warning(place, { code: "part_skipped", reason })] : [];
  return [...problems.map((problem) => notice(place, problem)), ...skipped];
}
