import { type Parsed, parsedFile } from "../files/parsed";
import { needsPassword, RIGHTS_PROTECTED, unsupported } from "../problems";
import { listObjects, readObject } from "./embedded";
import { readPresentation } from "./presentation";
import { readExtras, readSpreadsheet } from "./spreadsheet";
import { Streams } from "./streams";
import { readWord } from "./word";
import { readZippedXml } from "./zipped-xml";

/** MSG, DOC, XLS, PPT and locked DOCX share one container; the streams at its top tell them apart. */
export async function parseCompound(bytes: Buffer): Promise<Parsed> {
  const streams = Streams.of(bytes);
  if (streams.has(/^__substg1\.0_/)) {
    return (await import("../mail/msg")).parseMsg(bytes, streams.has(/^__substg1\.0_....001F$/i));
  }
  // Such a file also holds a page in the clear, which only says that it is protected.
  if (streams.has(/^\tDRMContent$|^\x06DataSpaces\/.*DRM/i))
    return parsedFile("", { flag: RIGHTS_PROTECTED });
  if (streams.has(/^Encrypted(Package|Summary)$/i)) throw needsPassword();
  const objects = (storage: RegExp): Partial<Parsed> => ({
    attachments: listObjects(streams.storages(storage), readObject),
  });
  const word = streams.get("WordDocument");
  if (word) return parsedFile(readWord(streams, word), objects(/^ObjectPool\/[^/]+\//i));
  const workbook = streams.get("Workbook") ?? streams.get("Book");
  if (workbook) return parsedFile(readSpreadsheet(bytes, readExtras(workbook)), objects(/^MBD[^/]+\//i));
  const slides = streams.get("PowerPoint Document");
  if (slides) return readPresentation(slides);
  const zipped = streams.get("Package");
  if (zipped) return readZippedXml(zipped);
  if (streams.has(/^(\x01Ole10Native|CONTENTS)$/))
    return parsedFile("", { attachments: listObjects([streams], readObject) });
  throw unsupported();
}
