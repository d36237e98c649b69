import type { Source } from "../bytes/source";
import { readSheets } from "../office/workbook";
import { listParts } from "../office/xml";
import type { FileOptions } from "../types";
import { bodyRows, detectLayout } from "./header";
import { firstRows, isRow, type RowBatch, type Table } from "./table";

/** A table for each sheet that holds anything. */
export async function openWorkbook(
  source: Source,
  optionsFor: (file: string) => FileOptions,
): Promise<Table[]> {
  const tables: Table[] = [];
  for (const sheet of await readSheets(await listParts(source))) {
    const file = tables.length === 0 ? source.name : `${source.name}/${sheet.name}`;
    const { headerLine } = optionsFor(file);
    const sample = (await firstRows(sheet.rows(), (headerLine ?? 0) + 200)).filter(isRow);
    if (sample.length === 0) continue;
    // A sheet does not store the empty cells at the end of a row.
    const width = Math.max(...sample.map(({ cells }) => cells.length));
    const pad = (rows: RowBatch): RowBatch =>
      rows.filter(isRow).map(({ line, cells }) => ({
        line,
        cells: cells.concat(Array(Math.max(0, width - cells.length)).fill("")),
      }));
    const layout = detectLayout(pad(sample), headerLine);
    async function* padded(): AsyncGenerator<RowBatch> {
      for await (const rows of sheet.rows()) yield pad(rows);
    }
    tables.push({
      ...{ file, format: "xlsx", encoding: null, isEncodingCertain: true, delimiter: null, quote: null },
      headerLine: layout.headerLine,
      columns: layout.columns,
      rows: () => bodyRows(padded(), layout),
    });
  }
  return tables;
}
