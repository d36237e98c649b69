import type { Source } from "../bytes/source";
import { InputError } from "../problems";
import { extensionOf } from "../strings";
import { openTables, optionsFor } from "../tables/find-tables";
import type { FileOptions, IntakeOptions } from "../types";
import { findKey, type FindKnown, type KeyedTable } from "./find-key";

/** A sign that no id holds, so that each line is one cell. */
const WHOLE_LINES = "\x1f";

/** The tables of one file. What the matter holds settles what the file alone leaves open. */
export async function openOverlay(
  source: Source,
  options: IntakeOptions,
  findKnown: FindKnown,
): Promise<KeyedTable[]> {
  async function open(guess: FileOptions): Promise<KeyedTable[]> {
    const tables = await openTables(source, (file) => ({ ...guess, ...optionsFor(file, options) }));
    const keyed: KeyedTable[] = [];
    for (const table of tables)
      keyed.push(await findKey(table, findKnown, optionsFor(table.file, options).mapping?.id));
    return keyed;
  }

  /** A first line that names a document is no header. */
  async function openWithAllRows(guess: FileOptions): Promise<KeyedTable[]> {
    const tables = await open(guess);
    for (const [at, { table, key }] of tables.entries()) {
      if (!table.headerLine || (await findKnown(key ? [key] : table.columns)).size === 0) continue;
      tables[at] = (await open({ ...guess, headerLine: 0 }))[at];
    }
    return tables;
  }

  const tables = await openWithAllRows({});
  if (tables.length === 0) {
    const mend = extensionOf(source.name) === "xls" ? "Save it as XLSX or CSV" : "Save it as one of these";
    throw new InputError(
      source.size === 0 ? "empty_file" : "unsupported_format",
      `An overlay is a DAT, CSV or XLSX file, or a list of ids with one on each line. ${mend}.`,
    );
  }
  const [{ table, known, sample }] = tables;
  if (
    table.headerLine === 0 &&
    sample.length === 1 &&
    (await findKnown(sample[0].cells.map((cell) => cell.trim()))).size > 2
  )
    throw new InputError("column_count", "Its only line holds several ids. Put one id on each line.");
  if (table.delimiter === null || table.columns.length === 1 || known > 0) return tables;
  // An id may hold a comma, as when it was made from a file's name.
  const lines = await openWithAllRows({ delimiter: WHOLE_LINES });
  return lines[0].known > 0 ? lines : tables;
}
