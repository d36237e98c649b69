// Chooses how a file is shown, by its first bytes. Each library is loaded when it is first needed.
import { decodeBytes } from "@/lib/intake/bytes/encoding";
import { memorySource, readHead } from "@/lib/intake/bytes/source";
import { detectFormat, HEAD_BYTES } from "@/lib/intake/files/formats";
import { parseFile } from "@/lib/intake/files/parse-file";
import { FORMATTED } from "@/lib/intake/files/parsed";
import { charsetOfHtml } from "@/lib/intake/office/html";
import { Streams } from "@/lib/intake/office/streams";
import { encodingOfXml, listParts } from "@/lib/intake/office/xml";
import { needsPassword, RIGHTS_PROTECTED, toProblem } from "@/lib/intake/problems";
import { extensionOf } from "@/lib/intake/strings";
import { VIEW_LIMITS } from "./limits";
import { countPages, isPicture } from "./pictures";
import type { View } from "./types";

const ONLY_TEXT: View = { kind: "none", reason: null };

const cannot = (reason: string): View => ({ kind: "none", reason });
const noViewer = (files: string): View => cannot(`There is no viewer for ${files}.`);
const sheets = (): Promise<typeof import("./view-sheets")> => import("./view-sheets");

function unknown(name: string): View {
  const extension = extensionOf(name);
  return noViewer(extension ? `.${extension} files` : "files of this kind");
}

async function viewMessage(format: "eml" | "tnef" | "envelope" | "compound", bytes: Buffer): Promise<View> {
  const message = await parseFile({ format, bytes });
  if (message.flag || message.isChat) return ONLY_TEXT;
  const body = message[FORMATTED]?.();
  return body
    ? (await import("./view-html")).viewHtml(body, message.isMessage ? "Message" : "Web page")
    : ONLY_TEXT;
}

async function viewSlideWords(
  read: (
    readers: typeof import("./slides/read-slide-words"),
  ) => ReturnType<typeof import("./slides/read-slide-words").readOdpWords>,
): Promise<View> {
  const slides = await read(await import("./slides/read-slide-words"));
  return slides.length > 0
    ? (await import("./slides/lay-out-slides")).layOutWords(slides)
    : cannot("No slides were found in it.");
}

async function viewZippedXml(name: string, bytes: Buffer): Promise<View> {
  const parts = await listParts(memorySource("", bytes));
  const has = (pattern: RegExp): boolean => [...parts.keys()].some((part) => pattern.test(part));
  if (has(/^word\/document\d*\.xml$/)) return (await import("./view-word")).viewWord(bytes, parts);
  if (has(/^ppt\/slides\//)) return (await import("./slides/view-pptx")).viewPptx(bytes, parts);
  const [mimetype, content] = [parts.get("mimetype"), parts.get("content.xml")];
  const kind = mimetype ? (await readHead(mimetype, 100)).toString() : "";
  if (has(/^xl\/workbook\.(xml|bin)$/) || kind.includes("spreadsheet"))
    return (await sheets()).viewWorkbook(bytes);
  if (content && kind.includes("presentation"))
    return viewSlideWords(({ readOdpWords }) => readOdpWords(content));
  return unknown(name);
}

async function viewCompound(name: string, bytes: Buffer): Promise<View> {
  const streams = Streams.of(bytes);
  if (streams.has(/^__substg1\.0_/)) return viewMessage("compound", bytes);
  if (streams.has(/^\tDRMContent$|^\x06DataSpaces\/.*DRM/i)) return cannot(RIGHTS_PROTECTED.reason);
  if (streams.has(/^Encrypted(Package|Summary)$/i)) throw needsPassword();
  if (streams.get("WordDocument")) return noViewer("the format of Word 97 to 2003");
  if (streams.has(/^(Work)?book$/i)) return (await sheets()).viewWorkbook(bytes);
  const [slides, zipped] = [streams.get("PowerPoint Document"), streams.get("Package")];
  if (slides) return viewSlideWords(async ({ readPptWords }) => readPptWords(slides));
  return zipped ? viewZippedXml(name, zipped) : unknown(name);
}

async function choose(name: string, bytes: Buffer): Promise<View> {
  if (bytes.length === 0) return cannot("The file is empty.");
  if (isPicture(bytes)) {
    const length = Math.min(await countPages(bytes), VIEW_LIMITS.pages);
    return { kind: "pages", pages: Array.from({ length }, () => ({ label: "", turns: 0 })) };
  }
  const format = detectFormat(name, bytes.subarray(0, HEAD_BYTES));
  switch (format) {
    case "eml":
    case "tnef":
    case "envelope":
      return viewMessage(format, bytes);
    case "html":
      return (await import("./view-html")).viewHtml(
        { html: decodeBytes(bytes, charsetOfHtml(bytes)), pictures: [] },
        "Web page",
      );
    case "office":
      return viewZippedXml(name, bytes);
    case "compound":
      return viewCompound(name, bytes);
    case "text":
      return /^(csv|tsv|tab|psv)$/.test(extensionOf(name))
        ? (await sheets()).viewDelimited(memorySource(name, bytes))
        : ONLY_TEXT;
    case "xml": {
      const xml = decodeBytes(bytes, encodingOfXml(bytes)).trimStart();
      const isWorkbook = /<(\w+:)?Workbook\s[^>]*office:spreadsheet/.test(xml.slice(0, HEAD_BYTES));
      return isWorkbook
        ? (await sheets()).viewWorkbook(xml.replace(/^(<\?xml[^>]*>)?/, '<?xml version="1.0"?>'))
        : unknown(name);
    }
    case "rsmf":
    case "mbox":
      return ONLY_TEXT;
    case "protected":
      return cannot(RIGHTS_PROTECTED.reason);
    case "misnamed":
      return cannot(`It is named .${extensionOf(name)}, but is not such a file.`);
    default:
      return unknown(name);
  }
}

/** Any file but a PDF, which the browser draws. A file's own faults come back as the reason why it has no view. */
export async function makeView(name: string, bytes: Buffer): Promise<View> {
  try {
    return await choose(name, bytes);
  } catch (error) {
    const { code, reason } = toProblem(/password|encrypt/i.test(String(error)) ? needsPassword() : error);
    // A library's message may quote the file.
    return cannot(
      code === "damaged" ? "It is damaged, or is written in a way that the viewer does not follow." : reason,
    );
  }
}
