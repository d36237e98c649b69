// The words of each slide, in the formats for which no library draws them.
import type { Source } from "@/lib/intake/bytes/source";
import { OPEN_DOCUMENT } from "@/lib/intake/office/markup";
import { walkXml } from "@/lib/intake/office/xml";
import { isBlank } from "@/lib/intake/strings";
import type { SlideWords } from "./lay-out-slides";

/** Record types, from [MS-PPT]. */
const RECORD = {
  notesAtom: 0x03f1,
  slidePersist: 0x03f3,
  showInfo: 0x03f9,
  unicodeText: 0x0fa0,
  latinText: 0x0fa8,
  slideList: 0x0ff0,
  persistDirectory: 0x1772,
};
const HIDDEN_FLAG = 4;

interface PptRecord {
  type: number;
  instance: number;
  data: Buffer;
}

/** Each record, followed by those inside it. */
function listRecords(bytes: Buffer): PptRecord[] {
  const records: PptRecord[] = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32LE(at + 4);
    records.push({
      type: bytes.readUInt16LE(at + 2),
      instance: bytes.readUInt16LE(at) >> 4,
      data: bytes.subarray(at + 8, end),
    });
    at = (bytes[at] & 0x0f) === 0x0f ? at + 8 : end;
  }
  return records;
}

function wordsOf(records: PptRecord[]): string[] {
  return (
    records
      .filter(({ type }) => type === RECORD.unicodeText || type === RECORD.latinText)
      .map(({ type, data }) =>
        data.toString(type === RECORD.unicodeText ? "utf16le" : "latin1").replace(/[\r\v]/g, "\n"),
      )
      // A star stands for the slide's number or the date.
      .filter((text) => !isBlank(text) && text !== "*")
  );
}

/** Where each object lies. Each quick save appends a directory, which overrides the earlier ones. */
function readDirectory(records: PptRecord[]): Map<number, number> {
  const offsets = new Map<number, number>();
  for (const { data } of records.filter(({ type }) => type === RECORD.persistDirectory)) {
    for (let at = 0; at + 4 <= data.length;) {
      const [first, count] = [data.readUInt32LE(at) & 0xfffff, data.readUInt32LE(at) >>> 20];
      for (let index = 0; index < count; index++)
        offsets.set(first + index, data.readUInt32LE(at + 4 + 4 * index));
      at += 4 + 4 * count;
    }
  }
  return offsets;
}

/** PowerPoint 97 to 2003. A slide's words lie partly in a list of all slides, and partly in the slide itself. */
export function readPptWords(stream: Buffer): SlideWords[] {
  const records = listRecords(stream);
  const offsets = readDirectory(records);
  function listPages(instance: number): { id: number; records: PptRecord[] }[] {
    const list = records.findLast(
      (record) => record.type === RECORD.slideList && record.instance === instance,
    );
    const pages: { id: number; records: PptRecord[]; own: PptRecord[] }[] = [];
    for (const record of listRecords(list?.data ?? Buffer.alloc(0))) {
      if (record.type !== RECORD.slidePersist) pages.at(-1)?.records.push(record);
      else {
        const at = offsets.get(record.data.readUInt32LE(0));
        const own =
          at === undefined ? [] : listRecords(stream.subarray(at, at + 8 + stream.readUInt32LE(at + 4)));
        pages.push({ id: record.data.readUInt32LE(12), records: [], own });
      }
    }
    return pages.map(({ id, records, own }) => ({ id, records: [...records, ...own] }));
  }
  const find = (page: PptRecord[], wanted: number): Buffer | undefined =>
    page.find(({ type }) => type === wanted)?.data;
  const notes = new Map(
    listPages(2).map(({ records }) => [find(records, RECORD.notesAtom)?.readUInt32LE(0), records]),
  );
  return listPages(0).map(({ id, records }) => ({
    paragraphs: wordsOf(records),
    notes: wordsOf(notes.get(id) ?? []),
    isHidden: Boolean((find(records, RECORD.showInfo)?.[10] ?? 0) & HIDDEN_FLAG),
  }));
}

/** OpenDocument's slides. */
export async function readOdpWords(content: Source): Promise<SlideWords[]> {
  const slides: SlideWords[] = [];
  let [text, depth, inNotes] = ["", 0, false];
  await walkXml(content, {
    open(name) {
      if (name === "page") slides.push({ paragraphs: [], notes: [], isHidden: false });
      inNotes ||= name === "notes";
      depth += Number(OPEN_DOCUMENT.holders.includes(name));
      if (depth > 0 && Object.hasOwn(OPEN_DOCUMENT.before, name)) text += OPEN_DOCUMENT.before[name];
    },
    text: (piece) => void (text += depth > 0 ? piece : ""),
    close(name) {
      inNotes &&= name !== "notes";
      if (!OPEN_DOCUMENT.holders.includes(name) || --depth > 0) return;
      if (!isBlank(text)) slides.at(-1)?.[inNotes ? "notes" : "paragraphs"].push(text);
      text = "";
    },
  });
  return slides;
}
