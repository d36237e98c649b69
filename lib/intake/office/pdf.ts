import { extractText, getDocumentProxy } from "unpdf";
import { toBuffer } from "../bytes/source";
import { type Attachment, type Parsed, parsedFile } from "../files/parsed";
import {
  InputError,
  needsPassword,
  partSkipped,
  type Problem,
  RIGHTS_PROTECTED,
  toProblem,
  unsupported,
} from "../problems";
import { countOf, isBlank } from "../strings";
import { hasOnlyStamps, holdsPictures, isGarbled, isScan, MOST_STAMP_CHARACTERS } from "./scanned-pages";
import { joinSections } from "./sections";
import { readXfa } from "./xfa";

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

interface HeldFile {
  filename: string;
  content: Uint8Array | null;
}

interface Annotation {
  subtype: string;
  fieldType?: string;
  fieldValue?: unknown;
  contentsObj?: { str: string };
  file?: HeldFile;
}

const PLACEHOLDER = /please wait|adobe (acrobat )?reader|acrobat/i;
const PROTECTED_PAGE =
  /(azure|microsoft|purview) (information protection|rights management)|protected by microsoft|(pdf|file|document) is protected/i;
const PLACEHOLDER_CHARACTERS = 1500;

/** Of the pages with little text, those that a picture fills. None if that cannot be told. */
async function findScans(bytes: Buffer, pages: string[]): Promise<number[]> {
  const sparse = [...pages.keys()].filter((index) => pages[index].length < MOST_STAMP_CHARACTERS);
  if (sparse.length === 0) return [];
  const { withPdfPages } = await import("./pdfium");
  return withPdfPages(bytes, (pdf) => sparse.filter((index) => isScan(pdf.describe(index)))).catch(() => []);
}

/** A scan's pages have no text, or only stamps. */
async function judgePages(bytes: Buffer, pages: string[]): Promise<Problem | null> {
  if (isGarbled(pages.join(""))) {
    const reason = "The PDF's fonts hide its text until OCR has read its pages.";
    return { code: "undecodable", reason };
  }
  const hasPictures = holdsPictures(bytes);
  const isStamped = (page: string): boolean =>
    page.length < 300 && (hasPictures || /\d{6}/.test(page)) && hasOnlyStamps(page);
  const empty = [...pages.keys()].filter((index) => isBlank(pages[index]) || isStamped(pages[index]));
  const scans = hasPictures && empty.length < pages.length ? await findScans(bytes, pages) : [];
  // A blank page here and there is usual, but even one scan behind a typed cover has not been read.
  const unread = new Set([...scans, ...(empty.length * 2 > pages.length ? empty : [])]).size;
  if (unread === 0) return null;
  const which =
    unread === pages.length
      ? "The PDF has"
      : `${unread} of its ${countOf(pages.length, "page")} ${unread === 1 ? "has" : "have"}`;
  return {
    code: "image_only",
    reason: `${which} no text beyond any stamp, as with a scan. Look at the pages, whose words are missing until OCR has read them.`,
  };
}

/** Comments and what was typed into a form, which are not part of a page's own text. */
function wordsOf(annotations: Annotation[]): string[] {
  return annotations
    .filter(({ subtype, fieldType }) => subtype !== "Popup" && subtype !== "Link" && fieldType !== "Btn")
    .map(({ fieldValue, contentsObj }) =>
      typeof fieldValue === "string" ? fieldValue : (contentsObj?.str ?? ""),
    )
    .filter(Boolean);
}

/** A file may be both attached to the document and clipped to a page. */
function attachmentsOf(files: HeldFile[]): Attachment[] {
  const attachments: Attachment[] = [];
  const seen = new Map<string, Buffer>();
  for (const { filename: name, content } of files) {
    if (name.endsWith(".joboptions") || (content && seen.get(name)?.equals(content))) continue;
    if (content) seen.set(name, toBuffer(content));
    attachments.push({
      name,
      content: content ? { bytes: content } : { problem: partSkipped("This attachment") },
    });
  }
  return attachments;
}

async function withForm(parsed: Parsed, bytes: Buffer, isPlaceholder: boolean): Promise<Parsed> {
  const form = await readXfa(bytes);
  if (!isPlaceholder) {
    const answers = form?.answers.split("\n").filter((line) => !parsed.text.includes(line)) ?? [];
    return {
      ...parsed,
      text: joinSections([
        ["", [parsed.text]],
        ["Answers", [answers.join("\n")]],
      ]),
    };
  }
  if (!form)
    return { ...parsed, text: "", flag: toProblem(unsupported("this XFA form", "Open it in Adobe Reader")) };
  return {
    ...parsed,
    text: joinSections([
      ["", [form.captions]],
      ["Answers", [form.answers]],
    ]),
    flag: null,
    warnings: [],
  };
}

async function open(bytes: Buffer): Promise<Pdf> {
  return getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }).catch((error: Error) => {
    if (/unknown encryption method/i.test(error.message))
      throw new InputError(RIGHTS_PROTECTED.code, RIGHTS_PROTECTED.reason);
    throw error.name === "PasswordException" ? needsPassword() : error;
  });
}

export async function parsePdf(bytes: Buffer): Promise<Parsed> {
  const pdf = await open(bytes);
  try {
    const { text: pages } = await extractText(pdf, { mergePages: false });
    const files: HeldFile[] = Object.values((await pdf.getAttachments()) ?? {});
    const annotated: string[] = [];
    for (const [index, page] of pages.entries()) {
      const annotations: Annotation[] = await (await pdf.getPage(index + 1)).getAnnotations();
      annotated.push([page, ...wordsOf(annotations)].join("\n"));
      files.push(...annotations.flatMap(({ file }) => file ?? []));
    }
    const text = annotated.join("\n\n").trim();
    const isShort = pages.length === 1 && text.length < PLACEHOLDER_CHARACTERS;
    const wrapsProtected = files.some(({ filename }) =>
      /MicrosoftIRMServices|\.p(pdf|file)$/i.test(filename),
    );
    if (
      wrapsProtected ||
      bytes.includes("/EncryptedPayload") ||
      (isShort && files.length > 0 && PROTECTED_PAGE.test(text))
    ) {
      return parsedFile("", { flag: RIGHTS_PROTECTED });
    }
    const parsed = parsedFile(text, {
      flag: await judgePages(bytes, pages),
      metadata: { Pages: String(pages.length) },
      attachments: attachmentsOf(files),
    });
    const info: { IsXFAPresent?: boolean; IsCollectionPresent?: boolean } = (await pdf.getMetadata()).info;
    const isPlaceholder =
      isShort &&
      (PLACEHOLDER.test(text) || text === "" || /\/NeedsRendering\s+true/.test(bytes.toString("latin1")));
    if (info.IsXFAPresent) return await withForm(parsed, bytes, isPlaceholder);
    // A portfolio's cover only asks for Acrobat too.
    return info.IsCollectionPresent && isPlaceholder ? { ...parsed, text: "", flag: null } : parsed;
  } finally {
    await pdf.loadingTask.destroy();
  }
}
