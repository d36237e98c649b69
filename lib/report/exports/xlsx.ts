/** The little of Office Open XML that a streamed workbook of plain values needs. */
import { type CellValue, inChunks } from "../csv";
import { streamZip, type ZipContent } from "../zip";
import type { Table } from "./tables";

export interface Sheet extends Table {
  name: string;
  /** In characters, by column name. */
  widths: Record<string, number>;
  wrapsText?: boolean;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const LONGEST_TEXT = 32_767;

/** Places in `cellXfs`. Format 49 is Text, which keeps `00123` and `=1+1` as they are even after an edit. */
const STYLE = { header: 1, text: 2, wrapped: 3, number: 4 };
const STYLES = `<styleSheet xmlns="${SPREADSHEET}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1"><alignment horizontal="left"/></xf></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** XML cannot hold control characters, so Excel writes them as _x0001_, and that pattern itself is escaped. */
function escapeText(text: string): string {
  const unit = (character: string): string =>
    character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text
    .slice(0, LONGEST_TEXT)
    .replace(/_(?=x[0-9a-f]{4}_)|[\0-\x08\x0B-\x1F\uFFFE\uFFFF]/gi, (character) => `_x${unit(character)}_`)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

/** No sheet here has more than 26 columns. */
function writeRow(cells: readonly CellValue[], row: number, textStyle: number): string {
  const written = cells.map((value, column) => {
    const reference = `${String.fromCharCode(65 + column)}${row}`;
    if (value === null || value === undefined || value === "") return "";
    if (typeof value === "number") {
      return `<c r="${reference}" s="${textStyle === STYLE.wrapped ? STYLE.number : 0}"><v>${value}</v></c>`;
    }
    const text = typeof value === "boolean" ? (value ? "yes" : "no") : escapeText(value);
    return `<c r="${reference}" s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
  });
  return `<row r="${row}">${written.join("")}</row>`;
}

function* writeSheet({ header, rows, widths, wrapsText }: Sheet): Generator<string> {
  const columns = header.map(
    (name, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${widths[name] ?? Math.max(10, name.length + 3)}" customWidth="1"/>`,
  );
  yield `${DECLARATION}<worksheet xmlns="${SPREADSHEET}"><sheetViews><sheetView workbookViewId="0">`;
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  yield `<cols>${columns.join("")}</cols><sheetData>${writeRow(header, 1, STYLE.header)}`;
  let row = 1;
  for (const cells of rows) yield writeRow(cells, ++row, wrapsText ? STYLE.wrapped : STYLE.text);
  yield "</sheetData></worksheet>";
}

function relate(targets: [type: string, target: string][]): string {
  const links = targets.map(
    ([type, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

export function streamXlsx(sheets: readonly Sheet[]): AsyncGenerator<Uint8Array> {
  const parts: [string, string][] = [
    ...sheets.map((_, at): [string, string] => ["worksheet", `worksheets/sheet${at + 1}.xml`]),
    ["styles", "styles.xml"],
  ];
  const overrides = [["sheet.main", "workbook.xml"], ...parts].map(
    ([type, path]) => `<Override PartName="/xl/${path}" ContentType="${MEDIA_TYPES}.${type}+xml"/>`,
  );
  const tabs = sheets.map(
    ({ name }, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const documents = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`,
    "_rels/.rels": relate([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relate(parts),
    "xl/styles.xml": STYLES,
  };
  return streamZip([
    ...Object.entries(documents).map(([path, xml]): [string, ZipContent] => [path, [DECLARATION + xml]]),
    ...sheets.map((sheet, at): [string, ZipContent] => [`xl/${parts[at][1]}`, inChunks(writeSheet(sheet))]),
  ]);
}
