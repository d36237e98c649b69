import type { Source } from "../bytes/source";
import { readSheets, type Sheet } from "../office/workbook";
import { listParts, type Parts } from "../office/xml";
import type { FileOptions } from "../types";
import { bodyRows, detectLayout } from "./header";
import { firstRows, isRow, type RowBatch, type Table } from "./table";

const BESIDES_ROWS: [parts: RegExp, name: string][] = [
  [/^xl\/embeddings\//, "embedded files"],
  [/^xl\/charts\//, "charts"],
  [/^xl\/comments/, "comments"],
];
/** A page's header follows the rows, and is not worth a pass over a long table. */
const SMALL_WORKBOOK_BYTES = 256 * 1024;

async function findBesidesRows(parts: Parts, sheets: Sheet[], isSmall: boolean): Promise<string[]> {
  const found = BESIDES_ROWS.filter(([pattern]) => [...parts.keys()].some((name) => pattern.test(name)));
  const headers: string[] = [];
  for (const sheet of isSmall ? sheets : []) {
    const batches = sheet.rows((header) => headers.push(header));
    while (!(await batches.next()).done);
  }
  const hasWords = /\p{L}/u.test(headers.join().replace(/\b(page|of)\b/gi, ""));
  return [...found.map(([, name]) => name), ...(hasWords ? ["headers and footers"] : [])];
}

/** A table for each sheet that holds anything. */
export async function openWorkbook(
  source: Source,
  optionsFor: (file: string) => FileOptions,
): Promise<Table[]> {
  const tables: Table[] = [];
  const parts = await listParts(source);
  const sheets = await readSheets(parts);
  const besidesRows = await findBesidesRows(parts, sheets, source.size <= SMALL_WORKBOOK_BYTES);
  for (const sheet of sheets) {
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
      besidesRows,
      rows: () => bodyRows(padded(), layout),
    });
  }
  return tables;
}
