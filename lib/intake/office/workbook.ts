import path from "node:path";
import type { Source } from "../bytes/source";
import { fromSerialDay } from "../dates";
import { inMegabytes, LIMITS } from "../limits";
import { InputError } from "../problems";
import { cleanText } from "../strings";
import type { Row } from "../tables/table";
import { showHeader } from "./sections";
import { attribute, type Parts, streamXml, walkXml, type XmlHandlers } from "./xml";

export interface Sheet {
  name: string;
  /** `onHeader` is told each header and footer of its printed pages. */
  rows(onHeader?: (text: string) => void): AsyncGenerator<Row[]>;
}

interface Workbook {
  strings: string[];
  /** The number format of each cell style. */
  formats: string[];
  /** Workbooks from old Macs count days from 1904. */
  dayOffset: number;
}

/** Excel's built-in formats that show a date. */
function isBuiltInDate(id: number): boolean {
  return (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);
}

function unescape(text: string): string {
  return cleanText(
    text.replace(/_x([0-9a-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  );
}

/** Gathers the text of `t` and `v` elements, less the pronunciation guides of Japanese text. */
class CellText {
  private value = "";
  private isInside = false;
  private isGuide = false;

  mark(name: string, isOpen: boolean): void {
    if (name === "rPh") this.isGuide = isOpen;
    else if (name === "t" || name === "v") this.isInside = isOpen && !this.isGuide;
  }

  add(text: string): void {
    if (this.isInside) this.value += text;
  }

  take(): string {
    const { value } = this;
    this.value = "";
    return unescape(value);
  }
}

async function readStrings(part: Source | undefined): Promise<string[]> {
  if (part && part.size > LIMITS.sharedStringBytes) {
    const reason = `The workbook holds over ${inMegabytes(LIMITS.sharedStringBytes)} of text. Save it as CSV.`;
    throw new InputError("too_large", reason);
  }
  const strings: string[] = [];
  const cell = new CellText();
  await walkXml(part, {
    open: (name) => cell.mark(name, true),
    text: (text) => cell.add(text),
    close: (name) => (name === "si" ? strings.push(cell.take()) : cell.mark(name, false)),
  });
  return strings;
}

async function readFormats(part: Source | undefined): Promise<string[]> {
  const codes = new Map<string, string>();
  const formats: string[] = [];
  let isInCellStyles = false;
  await walkXml(part, {
    open(name, { numFmtId: id, formatCode = "" }) {
      if (name === "numFmt") codes.set(id, formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
      else if (name === "cellXfs") isInCellStyles = true;
      else if (name === "xf" && isInCellStyles)
        formats.push(codes.get(id) ?? (isBuiltInDate(Number(id)) ? "d" : ""));
    },
    close: (name) => (isInCellStyles &&= name !== "cellXfs"),
  });
  return formats;
}

function showCell(
  value: string,
  { t: type = "n", s: style }: Record<string, string>,
  book: Workbook,
): string {
  if (value === "") return "";
  if (type === "s") return book.strings[Number(value)] ?? "";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  const number = Number(value);
  if (type !== "n" || Number.isNaN(number)) return value;
  const format = book.formats[Number(style ?? 0)] ?? "";
  if (/[dy]/i.test(format) && number >= 0 && number < 2_958_466) {
    return fromSerialDay(number + book.dayOffset)
      .toISOString()
      .slice(0, 19)
      .replace("T00:00:00", "")
      .replace("T", " ");
  }
  // An id typed as 123 and shown as 00123 is 00123 to its owner.
  if (/^\d+$/.test(value)) return /^0+$/.test(format) ? value.padStart(format.length, "0") : value;
  return String(Number(number.toPrecision(15)));
}

function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0] ?? "A";
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

async function* readRows(
  part: Source,
  book: Workbook,
  onHeader?: (text: string) => void,
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  const text = new CellText();
  let row: Row = { line: 0, cells: [] };
  let cell: Record<string, string> = {};
  let column = -1;
  let header: string | null = null;
  const handlers: XmlHandlers = {
    open(name, attributes) {
      if (name === "row") [row, column] = [{ line: Number(attributes.r) || row.line + 1, cells: [] }, -1];
      else if (name === "c")
        [cell, column] = [attributes, attributes.r ? columnOf(attributes.r) : column + 1];
      else if (/^(odd|even|first)(Header|Footer)$/.test(name)) header = "";
      else text.mark(name, true);
    },
    text: (value) => (header === null ? text.add(value) : (header += value)),
    close(name) {
      if (header) onHeader?.(showHeader(unescape(header)));
      header = null;
      if (name === "row" && row.cells.length > 0) rows.push(row);
      if (name !== "c") return text.mark(name, false);
      const shown = showCell(text.take(), cell, book);
      if (shown === "") return;
      while (row.cells.length < column) row.cells.push("");
      row.cells[column] = shown;
    },
  };
  const chunks = streamXml(part, handlers);
  while (!(await chunks.next()).done) yield rows.splice(0);
}

/** The sheets of an XLSX workbook, hidden ones too. Rows are streamed; only shared strings are held. */
export async function readSheets(parts: Parts): Promise<Sheet[]> {
  if (!parts.has("xl/workbook.xml")) throw new Error("it holds no workbook");
  const targets = new Map<string | undefined, string>();
  await walkXml(parts.get("xl/_rels/workbook.xml.rels"), {
    open: (_, { Id, Target = "" }) =>
      targets.set(Id, path.posix.resolve("/xl", Target).slice(1).toLowerCase()),
  });
  const book: Workbook = {
    strings: await readStrings(parts.get("xl/sharedstrings.xml")),
    formats: await readFormats(parts.get("xl/styles.xml")),
    dayOffset: 0,
  };
  const sheets: Sheet[] = [];
  await walkXml(parts.get("xl/workbook.xml"), {
    open(name, attributes) {
      if (name === "workbookPr" && /^(1|true)$/.test(attributes.date1904)) book.dayOffset = 1462;
      const id = name === "sheet" ? attribute(attributes, "id") : undefined;
      if (!id) return;
      const part = parts.get(targets.get(id) ?? "");
      if (!part) throw new Error(`its sheet "${attributes.name}" is missing`);
      sheets.push({ name: attributes.name, rows: (onHeader) => readRows(part, book, onHeader) });
    },
  });
  return sheets;
}
