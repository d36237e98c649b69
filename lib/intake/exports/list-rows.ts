import { detectEncoding } from "../bytes/encoding";
import type { CatalogEntry } from "../catalog";
import { notice, toProblem } from "../problems";
import { normalName } from "../tables/column-names";
import { openDelimited } from "../tables/delimited";
import { isRow } from "../tables/table";
import type { IntakeException } from "../types";
import { openEdrm } from "./edrm";

/** A row's first value under any of these names, which are written as `normalName` leaves them. */
export type CellReader = (...names: string[]) => string;

/** The rows of an export's list, in CSV or XML. A row that cannot be read is a notice: it is no document. */
export async function* readListRows({ source }: CatalogEntry): AsyncGenerator<CellReader | IntakeException> {
  const file = source.name;
  try {
    const table = /\.xml$/i.test(file)
      ? await openEdrm(source)
      : await openDelimited(source, await detectEncoding(source), {});
    const names = table.columns.map(normalName);
    for await (const batch of table.rows()) {
      for (const row of batch) {
        if (isRow(row))
          yield (...wanted) =>
            wanted.map((name) => row.cells[names.indexOf(name)]?.trim()).find(Boolean) ?? "";
        else if (row.isItem) yield notice({ file, line: row.line }, row.problem);
      }
    }
  } catch (error) {
    yield notice({ file }, toProblem(error));
  }
}

/** The names in a CSV file's first line. */
export function columnsIn(start: string): Set<string> {
  return new Set(
    start
      .split(/[\r\n]/, 1)[0]
      .split(/[,;\t]/)
      .map(normalName),
  );
}
