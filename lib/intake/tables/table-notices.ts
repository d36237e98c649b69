import { notice, type Problem } from "../problems";
import type { IntakeException } from "../types";
import { fieldNamedBy } from "./column-names";
import type { TablePlan } from "./plan-table";
import { isRow } from "./table";

/** Puts on record every guess that shaped a table's documents. */
export function tableNotices(plan: TablePlan, hasNatives: boolean): IntakeException[] {
  const { table, mapping, chosenMapping, sample, questions } = plan;
  const problems: Problem[] = [];
  if (sample.length === 0) problems.push({ code: "empty_file", reason: "The file has no rows." });
  for (const { option, prompt, answer } of questions) {
    if (option === "dateOrder" && answer === null) {
      const reason = `${prompt} Nothing in the file settles it, so such dates were kept only as metadata. Choose the date order (mdy or dmy) and import again.`;
      problems.push({ code: "ambiguous_dates", reason });
    } else if (option === "encoding") {
      const reason = `The file does not say how it is encoded, and was read as ${answer}. If accents look wrong, choose another encoding.`;
      problems.push({ code: "encoding_guessed", reason });
    } else if (option === "lineBreakSign" && answer) {
      const reason = "® was read as a line break. If it is the registered sign here, turn that option off.";
      problems.push({ code: "line_break_sign", reason });
    }
  }
  if (mapping.text && !chosenMapping.text && fieldNamedBy(mapping.text) !== "text") {
    const reason = `"${mapping.text}" was taken as the text, being the longest column. Map another if that is wrong.`;
    problems.push({ code: "text_column_guessed", reason });
  }
  const natives = table.columns.indexOf(mapping.nativePath ?? "");
  if (!hasNatives && sample.filter(isRow).some((row) => row.cells[natives]?.trim())) {
    const reason = `The files named in "${mapping.nativePath}" are not in the upload, so these documents have no native to download.`;
    problems.push({ code: "missing_native", reason });
  }
  return problems.map((problem) => notice({ file: table.file }, problem));
}
