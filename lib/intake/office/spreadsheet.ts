// Excel's XLS, XLSB and XML of 2003.
import { createRequire } from "node:module";
import type { CellObject } from "@e965/xlsx";
import { decodeBytes } from "../bytes/encoding";
import { needsPassword } from "../problems";
import { joinSections, showHeader } from "./sections";

/** Record types, from [MS-XLS]. */
const RECORD = {
  header: 0x14,
  footer: 0x15,
  continued: 0x3c,
  object: 0x5d,
  boxText: 0x1b6,
  chartText: 0x100d,
};
const COMMENT_OBJECT = 0x19;

interface Extras {
  boxes: string[];
  charts: string[];
  headers: string[];
}

/** Its first byte says how wide its characters are. */
function flaggedString(bytes: Buffer): string {
  return bytes.toString(bytes[0] & 1 ? "utf16le" : "latin1", 1);
}

/** What the library passes over in an XLS file: text boxes, charts, and the pages' headers and footers. */
export function readExtras(stream: Buffer): Extras {
  const extras: Extras = { boxes: [], charts: [], headers: [] };
  const isExcel97 = stream.length > 6 && stream.readUInt16LE(4) === 0x0600;
  let [isComment, boxLength] = [false, 0];
  for (let at = 0; at + 4 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    const type = stream.readUInt16LE(at);
    const data = stream.subarray(at + 4, at + 4 + stream.readUInt16LE(at + 2));
    if (data.length < 2) continue;
    if (type === RECORD.header || type === RECORD.footer) {
      extras.headers.push(
        showHeader(isExcel97 ? flaggedString(data.subarray(2)) : decodeBytes(data.subarray(1))),
      );
    } else if (type === RECORD.chartText) {
      extras.charts.push(isExcel97 ? flaggedString(data.subarray(3)) : decodeBytes(data.subarray(3)));
    } else if (type === RECORD.object) isComment = data[4] === COMMENT_OBJECT;
    else if (type === RECORD.boxText && !isComment && data.length >= 12) {
      boxLength = data.readUInt16LE(10);
      extras.boxes.push("");
    } else if (type === RECORD.continued && boxLength > 0) {
      const text = flaggedString(data).slice(0, boxLength);
      extras.boxes[extras.boxes.length - 1] += text;
      boxLength -= text.length;
    }
  }
  return extras;
}

export function readSpreadsheet(content: Buffer | string, extras: Partial<Extras> = {}): string {
  const { read, utils }: typeof import("@e965/xlsx") = createRequire(import.meta.url)("@e965/xlsx");
  try {
    const type = typeof content === "string" ? "string" : "buffer";
    const { SheetNames, Sheets } = read(content, { type, dense: true, cellFormula: false, cellHTML: false });
    const sheets = SheetNames.map((name) => {
      const text = utils.sheet_to_csv(Sheets[name], { FS: "\t", blankrows: false, strip: true }).trim();
      return text && `${name}\n${text}`;
    });
    const comments = SheetNames.flatMap((name) => {
      const cells: (CellObject | undefined)[] = Sheets[name]?.["!data"]?.flat() ?? [];
      return cells.flatMap((cell) => cell?.c?.map(({ t: text }) => text ?? "") ?? []);
    });
    return joinSections([
      ["", [...sheets, ...(extras.boxes ?? [])]],
      ["Charts", extras.charts ?? []],
      ["Comments", comments],
      ["Headers and footers", extras.headers ?? []],
    ]);
  } catch (error) {
    throw /password|encrypt/i.test(String(error)) ? needsPassword() : error;
  }
}
