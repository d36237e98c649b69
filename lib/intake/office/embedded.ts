// Files inside Office files, RTF and Outlook's messages, by [MS-OLEDS].
import { decodeBytes } from "../bytes/encoding";
import type { Attachment } from "../files/parsed";
import { LINKED_ATTACHMENT } from "../mail/parts";
import { toProblem } from "../problems";
import { Streams } from "./streams";

/** Formulas, controls, macros, WordArt and pasted pictures are parts of a page, not files. */
const PART_OF_PAGE = /^(Equation Native|\x03OCX(NAME|DATA)|VBA\/.*|_VBA_PROJECT|PROJECT)$/i;
const PAGE_PROGRAMS =
  /Forms\.\w+\.\d|PBrush|Word\.Picture|Paint\.Picture|MSWordArt|Equation\.|MSPhotoEd|Static(Dib|Metafile|EnhancedMetafile)|MS_ClipArt/;
const OWN_FORMATS: [stream: RegExp, extension: string][] = [
  [/^WordDocument$/i, ".doc"],
  [/^(Work)?book$/i, ".xls"],
  [/^PowerPoint Document$/i, ".ppt"],
  [/^VisioDocument$/i, ".vsd"],
  [/^__substg1\.0_/, ".msg"],
];
const ZIPPED_FORMATS: [sign: string, extension: string][] = [
  ["opendocument.text", ".odt"],
  ["opendocument.spreadsheet", ".ods"],
  ["opendocument.presentation", ".odp"],
  ["word/document", ".docx"],
  ["xl/workbook.bin", ".xlsb"],
  ["xl/workbook", ".xlsx"],
  ["ppt/presentation", ".pptx"],
];

function named(stem: string, bytes: Buffer): Attachment {
  const start = bytes.toString("latin1", 0, 5);
  const zipped = start.startsWith("PK") ? ZIPPED_FORMATS.find(([sign]) => bytes.includes(sign))?.[1] : "";
  const extension = start === "%PDF-" ? ".pdf" : (zipped ?? "");
  return { name: stem.endsWith(extension) ? stem : stem + extension, content: { bytes } };
}

/** What Windows' Packager makes of a file that is dragged into a document: its names, then its bytes. */
function readPackage(data: Buffer, stem: string): Attachment {
  if (data.readUInt16LE(0) !== 2) return named(stem, data);
  const labelEnd = data.indexOf(0, 2);
  const pathEnd = data.indexOf(0, labelEnd + 1);
  const path = decodeBytes(data.subarray(labelEnd + 1, pathEnd));
  const name = path.split(/[\\/]/).at(-1) || decodeBytes(data.subarray(2, labelEnd)) || stem;
  if (data.readUInt16LE(pathEnd + 3) !== 3) return { name, content: { problem: LINKED_ATTACHMENT } };
  const start = pathEnd + 9 + data.readUInt32LE(pathEnd + 5) + 4;
  const end = start + data.readUInt32LE(start - 4);
  if (end > data.length) throw new Error("the embedded file is cut short");
  return { name: unicodeLabel(data.subarray(end)) || name, content: { bytes: data.subarray(start, end) } };
}

/** Newer packages end with their temporary path, label and first path again, in UTF-16. */
function unicodeLabel(tail: Buffer): string | undefined {
  const at = tail.length >= 4 ? 4 + tail.readUInt32LE(0) * 2 : Infinity;
  if (at + 4 > tail.length) return undefined;
  const label = tail.toString("utf16le", at + 4, at + 4 + tail.readUInt32LE(at) * 2);
  return /^[^\\/]+\.\w+$/.test(label) ? label : undefined;
}

function readStorage(streams: Streams, stem: string, whole?: Buffer): Attachment | null {
  const program = streams.get("\x01CompObj")?.toString("latin1") ?? "";
  const extension = OWN_FORMATS.find(([stream]) => streams.has(stream))?.[1];
  if (extension && !program.includes("Word.Picture"))
    return { name: stem + extension, content: { bytes: whole ?? streams.toFile() } };
  if (streams.has(PART_OF_PAGE) || PAGE_PROGRAMS.test(program)) return null;
  const [message] = streams.storages(/^MAPIMessage\//i);
  if (message) return readStorage(message, stem);
  const packaged = streams.get("\x01Ole10Native");
  if (packaged) return readPackage(packaged.subarray(4), stem);
  const content = ["Package", "package_stream", "EmbeddedOdf", "CONTENTS"]
    .map((name) => streams.get(name))
    .find(Boolean);
  if (content) return named(stem, content);
  // Streams whose names start with a control code only describe an object, as of a link to a file.
  const isLink = ((streams.get("\x01Ole")?.[4] ?? 0) & 1) === 1;
  if (!streams.has(/^[^\0-\x06]/))
    return isLink ? { name: stem, content: { problem: LINKED_ATTACHMENT } } : null;
  return { name: `${stem}.bin`, content: { bytes: whole ?? streams.toFile() } };
}

function orProblem(stem: string, read: () => Attachment | null): Attachment | null {
  try {
    return read();
  } catch (error) {
    return { name: stem, content: { problem: toProblem(error) } };
  }
}

/** The file that an embedded object stands for. Null for an object that is part of the page. */
export function readObject(object: Buffer | Streams, stem: string): Attachment | null {
  return orProblem(stem, () => {
    if (object instanceof Streams) return readStorage(object, stem);
    return Streams.isCompound(object) ? readStorage(Streams.of(object), stem, object) : named(stem, object);
  });
}

/** RTF keeps an object in the first OLE format: three names, then the bytes. */
export function readRtfObject(data: Buffer, stem: string): Attachment | null {
  return orProblem(stem, () => {
    if (data.readUInt32LE(4) === 1) return { name: stem, content: { problem: LINKED_ATTACHMENT } };
    const program = data.toString("latin1", 12, 12 + data.readUInt32LE(8));
    if (data.readUInt32LE(4) !== 2 || PAGE_PROGRAMS.test(program)) return null;
    let at = 8;
    for (let name = 0; name < 3; name++) at += 4 + data.readUInt32LE(at);
    const content = data.subarray(at + 4, at + 4 + data.readUInt32LE(at));
    const isPackage = /^package/i.test(program) && !Streams.isCompound(content);
    return isPackage ? readPackage(content, stem) : readObject(content, stem);
  });
}

/** Numbers the objects of one document, and leaves out those that are no files. */
export function listObjects<Held>(
  objects: Held[],
  read: (object: Held, stem: string) => Attachment | null,
): Attachment[] {
  return objects.flatMap((object, index) => read(object, `Embedded ${index + 1}`) ?? []);
}
