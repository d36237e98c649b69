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

/** What a production stamps on the picture of a page: its number, and who may see it. */
const STAMPS =
  /\b[A-Z][A-Z_.-]{1,24}[ _-]?\d{4,}\b|\b(highly |strictly )?confidential\b|\b(outside )?(attorneys?|counsel)['’s]* (eyes )?only\b|\b(produced )?(subject|pursuant) to (a |the )?protective order|\bpage \d+( of \d+)?|scanned (with|by) \w+/gi;
const PLACEHOLDER = /please wait|adobe (acrobat )?reader|acrobat/i;
const PROTECTED_PAGE =
  /(azure|microsoft|purview) (information protection|rights management)|protected by microsoft|(pdf|file|document) is protected/i;
const PLACEHOLDER_CHARACTERS = 1500;

/** A scan's pages have no text, or only stamps. */
function judgePages(pages: string[], hasPictures: boolean): Pick<Parsed, "flag" | "warnings"> {
  const text = pages.join("");
  // Fonts that do not say which letter each shape is give control codes and private signs.
  if ((text.match(/[\x01-\x08\x0e-\x1f\ue000-\uf8ff]/g)?.length ?? 0) > text.length / 5) {
    const reason = "The PDF's fonts hide its text. Review the native file, or run OCR on it.";
    return { flag: { code: "undecodable", reason }, warnings: [] };
  }
  const isStamped = (page: string): boolean =>
    page.length < 300 && (hasPictures || /\d{6}/.test(page)) && !/\p{L}{2}/u.test(page.replace(STAMPS, ""));
  const empty = pages.filter((page) => isBlank(page) || isStamped(page)).length;
  const which =
    empty === pages.length
      ? "The PDF has"
      : `${empty} of its ${countOf(pages.length, "page")} ${empty === 1 ? "has" : "have"}`;
  const problem: Problem = {
    code: "image_only",
    reason: `${which} no text beyond any stamp, as with a scan. Review the native file, or run OCR on it.`,
  };
  // A typed cover on a scan is not a document that was read. Without pictures, an empty page is only blank.
  if (empty * 2 > pages.length) return { flag: problem, warnings: [] };
  return { flag: null, warnings: empty > 0 && hasPictures ? [problem] : [] };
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
      ...judgePages(pages, /\/Subtype\s*\/Image/.test(bytes.toString("latin1"))),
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
