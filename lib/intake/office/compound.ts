import CFB from "cfb";
import { type Parsed, parsedFile } from "../files/parsed";
import { needsPassword, unsupported } from "../problems";
import { readPresentation, readSpreadsheet, readWord } from "./legacy";
import { readZippedXml } from "./zipped-xml";

/** MSG, DOC, XLS, PPT and locked DOCX share one container; the streams at its top tell them apart. */
export async function parseCompound(bytes: Buffer): Promise<Parsed> {
  const { FullPaths, FileIndex } = CFB.parse(bytes);
  const names = FullPaths.map((path) => path.slice(FullPaths[0].length));
  const stream = (name: string): Buffer => Buffer.from(FileIndex[names.indexOf(name)].content);
  const has = (name: string): boolean => names.includes(name);

  if (names.some((name) => name.startsWith("__substg1.0_"))) {
    const isUnicode = names.some((name) => /^__substg1\.0_....001F$/i.test(name));
    return (await import("../mail/msg")).parseMsg(bytes, isUnicode);
  }
  if (has("EncryptedPackage") || has("EncryptedSummary")) throw needsPassword();
  if (has("WordDocument")) return parsedFile(await readWord(bytes, stream("WordDocument")));
  if (has("Workbook") || has("Book")) return parsedFile(readSpreadsheet(bytes));
  if (has("PowerPoint Document")) return parsedFile(readPresentation(stream("PowerPoint Document")));
  // A newer Office file that was pasted into a message.
  if (has("Package")) return parsedFile(await readZippedXml(stream("Package")));
  throw unsupported();
}
