import { extractText, getDocumentProxy } from "unpdf";
import { type Attachment, type Parsed, parsedFile } from "../files/parsed";
import { needsPassword, type Problem } from "../problems";
import { countOf, isBlank } from "../strings";

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

function flagFor(pages: string[]): Problem | null {
  const text = pages.join("");
  // Fonts that do not say which letter each shape is give control codes and private signs.
  if ((text.match(/[\x01-\x08\x0e-\x1f\ue000-\uf8ff]/g)?.length ?? 0) > text.length / 5) {
    return {
      code: "undecodable",
      reason: "The PDF's fonts hide its text. Review the native file, or run OCR on it.",
    };
  }
  const empty = pages.filter(isBlank).length;
  // A blank page here and there is usual; a typed cover on a scan is not a document that was read.
  if (empty * 2 <= pages.length) return null;
  const which =
    empty === pages.length ? "The PDF has" : `${empty} of its ${countOf(pages.length, "page")} have`;
  return {
    code: "image_only",
    reason: `${which} no text, as with a scan. Review the native file, or run OCR on it.`,
  };
}

/** Comments and what was typed into a form, which are not part of a page's own text. */
async function annotationsOn(pdf: Pdf, page: number): Promise<string[]> {
  const annotations: {
    subtype: string;
    fieldType?: string;
    fieldValue?: unknown;
    contentsObj?: { str: string };
  }[] = await (await pdf.getPage(page)).getAnnotations();
  return annotations
    .filter(({ subtype, fieldType }) => subtype !== "Popup" && subtype !== "Link" && fieldType !== "Btn")
    .map(({ fieldValue, contentsObj }) =>
      typeof fieldValue === "string" ? fieldValue : (contentsObj?.str ?? ""),
    )
    .filter(Boolean);
}

async function attachmentsOf(pdf: Pdf): Promise<Attachment[]> {
  const files: Record<string, { filename: string; content: Uint8Array }> = (await pdf.getAttachments()) ?? {};
  return Object.values(files)
    .filter(({ filename, content }) => content && !filename.endsWith(".joboptions"))
    .map(({ filename, content }) => ({ name: filename, content: { bytes: content } }));
}

export async function parsePdf(bytes: Buffer): Promise<Parsed> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }).catch((error: Error) => {
    if (error.name !== "PasswordException") throw error;
    throw needsPassword();
  });
  try {
    const { text: pages } = await extractText(pdf, { mergePages: false });
    const annotated: string[] = [];
    for (const [index, page] of pages.entries())
      annotated.push([page, ...(await annotationsOn(pdf, index + 1))].join("\n"));
    const details = {
      flag: flagFor(pages),
      metadata: { Pages: String(pages.length) },
      attachments: await attachmentsOf(pdf),
    };
    return parsedFile(annotated.join("\n\n").trim(), details);
  } finally {
    await pdf.loadingTask.destroy();
  }
}
