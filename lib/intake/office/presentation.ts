// PowerPoint 97 to 2003, by [MS-PPT].
import { constants, inflateSync } from "node:zlib";
import { type Attachment, type Parsed, parsedFile } from "../files/parsed";
import { LIMITS } from "../limits";
import { toProblem } from "../problems";
import { listObjects, readObject } from "./embedded";
import { joinSections } from "./sections";

const RECORD = {
  masterSlide: 0x03f8,
  unicodeText: 0x0fa0,
  latinText: 0x0fa8,
  string: 0x0fba,
  headers: 0x0fd9,
  object: 0x1011,
  laterRecords: 0x138b,
  comment: 0x2ee0,
};

function readStoredObject(record: Buffer, stem: string): Attachment | null {
  try {
    const options = { maxOutputLength: LIMITS.documentBytes, finishFlush: constants.Z_SYNC_FLUSH };
    return readObject(
      record[0] >> 4 === 1 ? inflateSync(record.subarray(12), options) : record.subarray(8),
      stem,
    );
  } catch (error) {
    return { name: stem, content: { problem: toProblem(error) } };
  }
}

export function readPresentation(stream: Buffer): Parsed {
  const [slides, comments, headers]: string[][] = [[], [], []];
  const objects: Buffer[] = [];
  let within = { type: 0, end: 0 };
  for (let at = 0; at + 8 <= stream.length;) {
    const type = stream.readUInt16LE(at + 2);
    const end = at + 8 + stream.readUInt32LE(at + 4);
    if (type === RECORD.comment || type === RECORD.headers) within = { type, end };
    if (type === RECORD.unicodeText || type === RECORD.latinText) {
      const text = stream.toString(type === RECORD.unicodeText ? "utf16le" : "latin1", at + 8, end);
      if (text.trim().length > 1) slides.push(text.replaceAll("\v", "\n"));
    } else if (type === RECORD.string && at < within.end) {
      const text = stream.toString("utf16le", at + 8, end);
      // A comment's strings are its author, its words and its author's initials.
      if (within.type === RECORD.headers) headers.push(text);
      else if (stream[at] >> 4 === 1) comments.push(text);
    } else if (type === RECORD.object) {
      // Each quick save appends what changed again.
      const record = stream.subarray(at, end);
      if (!objects.some((other) => other.equals(record))) objects.push(record);
    }
    const isContainer =
      ((stream[at] & 0x0f) === 0x0f && type !== RECORD.masterSlide) || type === RECORD.laterRecords;
    at = isContainer ? at + 8 : end;
  }
  const text = joinSections([
    ["", slides],
    ["Comments", comments],
    ["Headers and footers", headers],
  ]);
  return parsedFile(text, { attachments: listObjects(objects, readStoredObject) });
}
