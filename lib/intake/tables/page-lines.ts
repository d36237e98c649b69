// The lines of Opticon (OPT) and IPRO (LFP) files, which say which images are the pages of which document.

export interface PageLine {
  /** The page's Bates number. */
  key: string;
  volume: string;
  path: string;
  startsDocument: boolean;
  /** Which page of its file it is, from 0, when the line says. */
  frame: number | null;
  /** Quarter turns clockwise. */
  turns: number;
  /** How many pages its document has, when the line says. */
  statedPages: number | null;
}

const IMAGE_END = /\.(tiff?|jpe?g|png|gif|pdf|bmp|webp)$/i;
/** An LFP file's other commands, which are for tags, notes, natives and volumes. */
const OTHER_COMMAND = /^[A-Z]{2}$/i;

/** A spreadsheet that saves the list may quote its cells, and part them by another sign. */
function splitCells(line: string): string[] {
  const delimiter = /^\s*(?:"[^"]*"|[^,;\t|]*)\s*([,;\t|])/.exec(line)?.[1] ?? ",";
  const cell = new RegExp(
    `(?:^|[${delimiter}])(?: *"((?:[^"]|"")*)" *(?=[${delimiter}]|$)|([^${delimiter}]*))`,
    "g",
  );
  // The first cell is never empty in a line that names a page.
  return Array.from(line.matchAll(cell), ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare);
}

function wholeNumber(cell = ""): number | null {
  return /^\s*\d{1,7}(\.0+)?\s*$/.test(cell) && Number(cell) > 0 ? Number(cell) : null;
}

/** `IM,key,boundary,offset,@volume;folder;file;type,rotation` */
function readIpro([, key, boundary, offset, ...rest]: string[]): PageLine | null {
  const text = rest.join(rest[0]?.includes(";") ? "," : ";").trim();
  const [, place = text, rotation] = /^(.*);\s*\d*\s*(?:[,;]\s*([0-3]?)(?:\.0+)?[\s,;]*)?$/.exec(text) ?? [];
  const pieces = place.split(";").map((piece) => piece.trim());
  const volume = pieces[0].startsWith("@") ? (pieces.shift() ?? "").slice(1) : "";
  const path = pieces.filter(Boolean).join("/");
  if (!key?.trim() || !path) return null;
  const page = wholeNumber(offset);
  return {
    ...{ key: key.trim(), volume, path, startsDocument: boundary.trim() !== "", statedPages: null },
    frame: page && page - 1,
    turns: Number(rotation ?? 0),
  };
}

/** `key,volume,path,document break,box break,folder break,pages` */
function readOpticon(cells: string[]): PageLine | null {
  // A path with a comma in it is seldom quoted.
  const last = Math.max(
    2,
    cells.findIndex((cell, index) => index >= 2 && IMAGE_END.test(cell.trim())),
  );
  const path = cells
    .slice(2, last + 1)
    .join(",")
    .trim();
  const [key, volume] = cells.map((cell) => cell.trim());
  if (!key || !/\.\w{2,4}$/.test(path)) return null;
  return {
    ...{ key, volume, path, frame: null, turns: 0 },
    startsDocument: /^(y|yes|true|1)$/i.test(cells[last + 1]?.trim() ?? ""),
    statedPages: wholeNumber(cells[last + 4]),
  };
}

/** Whether a line that cannot be read still shows that a document starts on it. */
export function hasDocumentBreak(line: string): boolean {
  return /[,;\t|][ "]*[YDC][ "]*([,;\t|]|$)/i.test(line);
}

/** A page, or "other" for a line that is not meant to name one, or null for a line that cannot be read. */
export function readPageLine(line: string): PageLine | "other" | null {
  if (/^[\s,;"|\x1a]*$|^\s*#|^sep=.$/.test(line)) return "other";
  const cells = splitCells(line.trim());
  const command = cells[0].trim();
  if (command.toUpperCase() === "IM" && cells.length > 4) return readIpro(cells);
  return OTHER_COMMAND.test(command) && command.toUpperCase() !== "IM" ? "other" : readOpticon(cells);
}
