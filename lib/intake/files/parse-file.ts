import { decodeBytes } from "../bytes/encoding";
import { toBuffer } from "../bytes/source";
import type { Format } from "./formats";
import { type Parsed, parsedFile } from "./parsed";

/** Runs in the parser process. Each library is loaded when it is first needed. */
export async function parseFile(format: Format, content: Uint8Array): Promise<Parsed> {
  const bytes = toBuffer(content);
  switch (format) {
    case "eml":
      return (await import("../mail/parse-email")).parseEmail(bytes);
    case "tnef":
      return (await import("../mail/tnef")).parseTnef(bytes);
    case "pdf":
      return (await import("../office/pdf")).parsePdf(bytes);
    case "office":
      return parsedFile(await (await import("../office/zipped-xml")).readZippedXml(bytes));
    case "compound":
      return (await import("../office/compound")).parseCompound(bytes);
    case "rtf":
      return parsedFile((await import("../office/rtf")).rtfToText(bytes));
    case "html":
      return (await import("../office/html")).parseHtml(bytes);
    default:
      return parsedFile(decodeBytes(bytes));
  }
}
