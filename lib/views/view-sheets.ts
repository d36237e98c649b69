import { createRequire } from "node:module";
import type { CellObject, WorkSheet } from "@e965/xlsx";
import { detectEncoding, decodeSource } from "@/lib/intake/bytes/encoding";
import type { Source } from "@/lib/intake/bytes/source";
import { countOf, shorten } from "@/lib/intake/strings";
import { openDelimited } from "@/lib/intake/tables/delimited";
import { RecordSplitter } from "@/lib/intake/tables/split-records";
import { isRow } from "@/lib/intake/tables/table";
import { VIEW_LIMITS } from "./limits";
import type { Cell, Sheet, SheetsView } from "./types";

const { read, utils }: typeof import("@e965/xlsx") = createRequire(import.meta.url)("@e965/xlsx");

/** The most that Excel lets a cell hold. */
const LONGEST_CELL = 32_767;
const NUMBER = /^[-+(]?[$€£]?\d[\d,. ]*[%)]?$/;

/** Takes rows until the view is as large as it may be. */
class SheetsBuilder {
  private readonly sheets: Sheet[] = [];
  private readonly cut = new Set<string>();
  private cells = 0;
  private characters = 0;

  /** A cell's `column` is its place in the file until the sheet's columns are known. */
  add(
    name: string,
    isHidden: boolean,
    rows: Iterable<Sheet["rows"][number]>,
    hiddenColumns: number[] = [],
  ): void {
    if (this.sheets.length === VIEW_LIMITS.sheets) return this.noteCut(name);
    const kept: Sheet["rows"] = [];
    for (const row of rows) {
      if (row.cells.length === 0) continue;
      const isFull = this.cells >= VIEW_LIMITS.cells || this.characters >= VIEW_LIMITS.sheetCharacters;
      // Even after a huge sheet, the next one shows how it starts.
      if (row.number > VIEW_LIMITS.sheetRows || (isFull && (kept.length >= 20 || this.isOverfull))) {
        this.noteCut(name);
        break;
      }
      for (const cell of row.cells) {
        cell.text = shorten(cell.text, LONGEST_CELL);
        cell.comment &&= shorten(cell.comment, LONGEST_CELL);
        this.characters += cell.text.length + (cell.comment?.length ?? 0);
      }
      this.cells += row.cells.length;
      kept.push(row);
    }
    const filled = [...new Set(kept.flatMap(({ cells }) => cells.map(({ column }) => column)))].sort(
      (a, b) => a - b,
    );
    const last = filled.at(-1) ?? -1;
    const shown =
      last < VIEW_LIMITS.columns ? [...Array(last + 1).keys()] : filled.slice(0, VIEW_LIMITS.columns);
    if (filled.length > shown.length) this.noteCut(name);
    const places = new Map(shown.map((column, place) => [column, place]));
    for (const row of kept) {
      row.cells = row.cells.filter(({ column }) => places.has(column));
      for (const cell of row.cells) cell.column = places.get(cell.column) ?? 0;
    }
    const columns = shown.map((at) => ({ name: utils.encode_col(at), isHidden: hiddenColumns.includes(at) }));
    this.sheets.push({ name, isHidden, columns, rows: kept });
  }

  noteCut(name: string): void {
    this.cut.add(name);
  }

  finish(): SheetsView {
    const [first] = this.cut;
    const which = this.cut.size > 1 ? `${countOf(this.cut.size, "sheet")} are` : `"${first}" is`;
    const remarks = this.cut.size > 0 ? [`${which} too large to show whole. The text has the rest.`] : [];
    return { kind: "sheets", sheets: this.sheets, remarks };
  }

  private get isOverfull(): boolean {
    return this.cells >= 1.2 * VIEW_LIMITS.cells || this.characters >= 1.2 * VIEW_LIMITS.sheetCharacters;
  }
}

function showComments({ c: comments = [] }: CellObject): string | undefined {
  const shown = comments.map(({ a: author, t: text = "" }) =>
    author && !text.startsWith(author) && !/^(tc=|SheetJ)/.test(author)
      ? `${author}: ${text.trim()}`
      : text.trim(),
  );
  return shown.join("\n") || undefined;
}

function* listRows(sheet: WorkSheet): Generator<Sheet["rows"][number]> {
  const spans = new Map(
    sheet["!merges"]?.map(({ s: start, e: end }) => [`${start.r} ${start.c}`, end.c - start.c + 1]),
  );
  for (const [index, row = []] of (sheet["!data"] ?? []).entries()) {
    const cells = row.flatMap((cell: CellObject | undefined, column): Cell[] => {
      if (!cell) return [];
      // A number's format may hide it, and a formula that was never worked out has no value.
      const text = cell.w?.trim() || String((cell.t === "z" ? null : cell.v) ?? (cell.f ? `=${cell.f}` : ""));
      const comment = showComments(cell);
      const span = spans.get(`${index} ${column}`);
      return text || comment ? [{ column, text, comment, span, isNumber: cell.t === "n" || undefined }] : [];
    });
    const { hidden, hpt } = sheet["!rows"]?.[index] ?? {};
    yield { number: index + 1, isHidden: Boolean(hidden) || hpt === 0, cells };
  }
}

/** XLSX, XLS, XLSB, ODS and Excel's XML of 2003. */
export function viewWorkbook(content: Buffer | string): SheetsView {
  const { SheetNames, Sheets, Workbook } = read(content, {
    type: typeof content === "string" ? "string" : "buffer",
    // Without the styles, the library does not say which rows and columns are hidden.
    ...{ dense: true, cellStyles: true, cellHTML: false, sheetRows: VIEW_LIMITS.sheetRows + 1 },
  });
  const builder = new SheetsBuilder();
  for (const [index, name] of SheetNames.entries()) {
    const sheet = Sheets[name] ?? {};
    const hiddenColumns = (sheet["!cols"] ?? []).flatMap((column, at) =>
      column?.hidden || column?.width === 0 ? at : [],
    );
    builder.add(name, Boolean(Workbook?.Sheets?.[index]?.Hidden), listRows(sheet), hiddenColumns);
    if (sheet["!fullref"] && utils.decode_range(sheet["!fullref"]).e.r > VIEW_LIMITS.sheetRows)
      builder.noteCut(name);
  }
  return builder.finish();
}

/** A CSV or TSV file, with its encoding and its delimiter found as an import finds them. Its cells stay as typed. */
export async function viewDelimited(source: Source): Promise<SheetsView> {
  const encoding = await detectEncoding(source);
  const { delimiter, quote } = await openDelimited(source, encoding, {});
  const splitter = new RecordSplitter({ delimiter: delimiter ?? ",", quote: quote ?? '"' }, 0);
  const records = [];
  for await (const text of decodeSource(source, encoding.name)) {
    for (const record of splitter.write(text)) records.push(record);
    if (records.length > VIEW_LIMITS.sheetRows) break;
  }
  const rows = [...records, ...splitter.end()].map((record, index) => ({
    number: index + 1,
    isHidden: false,
    cells: (isRow(record)
      ? record.cells
      : ["(This line cannot be split into cells. The text has it.)"]
    ).flatMap((text, column) => (text ? { column, text, isNumber: NUMBER.test(text) || undefined } : [])),
  }));
  const builder = new SheetsBuilder();
  builder.add("Table", false, rows);
  return builder.finish();
}
