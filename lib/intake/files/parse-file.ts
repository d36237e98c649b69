import { decodeBytes } from "../bytes/encoding";
import { toBuffer } from "../bytes/source";
import { unsupported } from "../problems";
import { detectFormat, HEAD_BYTES } from "./formats";
import { type FileToParse, type Parsed, parsedFile } from "./parsed";

/** Runs in the parser process. Each library is loaded when it is first needed. */
export async function parseFile({ format, bytes: content, charset, detached }: FileToParse): Promise<Parsed> {
  const bytes = toBuffer(content);
  switch (format) {
    case "eml":
      return (await import("../mail/parse-email")).parseEmail(bytes, detached);
    case "tnef":
      return (await import("../mail/unwrap")).unwrapMessage((await import("../mail/tnef")).parseTnef(bytes));
    case "envelope": {
      const signed = (await import("../mail/unwrap")).parseEnvelope(bytes);
      if (!Buffer.isBuffer(signed)) return signed;
      return parseFile({ format: detectFormat("", signed.subarray(0, HEAD_BYTES)), bytes: signed });
    }
    case "rsmf":
      return (await import("../exports/rsmf")).readRsmf(bytes);
    case "pdf":
      return (await import("../office/pdf")).parsePdf(bytes);
    case "office":
      return (await import("../office/zipped-xml")).readZippedXml(bytes);
    case "compound":
      return (await import("../office/compound")).parseCompound(bytes);
    case "rtf":
      return (await import("../office/rtf")).parseRtf(bytes);
    case "html":
      return (await import("../office/html")).parseHtml(bytes, charset);
    case "xml":
      return (await import("../office/plain-xml")).parseXml(bytes);
    case "text":
      return parsedFile(decodeBytes(bytes, charset));
    default:
      throw unsupported();
  }
}
