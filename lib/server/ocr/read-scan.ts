import type { Document, ScanPage } from "@/generated/prisma/client";
import { InputError } from "@/lib/intake/problems";
import { nameLanguages } from "@/lib/ocr/languages";
import { planScans } from "@/lib/ocr/plan-scans";
import { missingPage, readScanFile } from "@/lib/ocr/read-scan-file";
import type { Recogniser } from "@/lib/ocr/recogniser";
import type { PageText } from "@/lib/ocr/scans";
import { db } from "@/lib/server/db/prisma/client";
import { readStoredFile } from "@/lib/server/files/read-stored-file";
import { keyOf } from "./lease-page";
import { savePage } from "./save-page";

/** A page that has outlived this many workers is taken for what killed them. */
const MOST_ATTEMPTS = 5;

/** The pages of a file come one after another. It is let go of with the process that read it. */
const lastFiles = new WeakMap<Recogniser, { id: string; bytes: Buffer | null }>();

async function readFile(recogniser: Recogniser, id: string): Promise<Buffer | null> {
  const last = lastFiles.get(recogniser);
  if (last?.id === id) return last.bytes;
  const file = await db.storedFile.findUnique({ where: { id } });
  const bytes = file && (await readScanFile(file.name, readStoredFile(id)));
  lastFiles.set(recogniser, { id, bytes });
  return bytes;
}

/** Replaces page 0 with the document's scanned pages, if it has any. */
async function findPages(recogniser: Recogniser, lease: ScanPage, document: Document): Promise<void> {
  const { documentId, matterId, importId } = lease;
  const { text, flag, kind, nativeFileId } = document;
  const images = await db.pageImage.findMany({ where: { documentId }, orderBy: { page: "asc" } });
  const scans = await planScans(
    recogniser,
    { text, isFlagged: flag !== null, isRow: kind === "row" },
    {
      native: kind === "email" ? null : nativeFileId,
      images: images.map(({ fileId: file, frame }) => ({ file, frame })),
      readNative: (id) => readFile(recogniser, id),
    },
  );
  const data = scans.map(({ file: fileId, ...scan }) => ({
    ...scan,
    fileId,
    documentId,
    matterId,
    importId,
  }));
  await db.$transaction(async (tx) => {
    const { count } = await tx.scanPage.deleteMany({ where: keyOf(lease) });
    if (count > 0) await tx.scanPage.createMany({ data, skipDuplicates: true });
  });
}

/** The same file is often attached many times over. A load file's rows are alike by their text, not their files. */
async function findSamePage(
  { page }: ScanPage,
  { kind, duplicateOfId }: Document,
  languages: string,
): Promise<PageText | null> {
  if (kind === "row" || duplicateOfId === null) return null;
  return db.scanPage.findFirst({
    where: { documentId: duplicateOfId, page, state: "read", languages },
    select: { text: true, confidence: true },
  });
}

/** Does what a leased page needs, and saves the outcome. A fault of its file is an outcome too. */
export async function readScan(recogniser: Recogniser, lease: ScanPage): Promise<void> {
  const document = await db.document.findUnique({ where: { id: lease.documentId } });
  if (!document) return;
  const languages = nameLanguages(recogniser.languages);
  try {
    if (lease.attempts > MOST_ATTEMPTS)
      throw new InputError("parser_failed", "The worker stopped each time that it took it up.");
    if (lease.fileId === null) return await findPages(recogniser, lease, document);
    let read = await findSamePage(lease, document, languages);
    if (!read) {
      const bytes = await readFile(recogniser, lease.fileId);
      if (!bytes) throw missingPage();
      read = await recogniser.recognise(bytes, lease.frame, document.text);
    }
    await savePage(lease, { ...read, languages, problem: null });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A page that is being read again keeps the words that it had.
    await savePage(lease, {
      text: lease.text,
      confidence: lease.confidence,
      languages: lease.languages,
      problem: error.message,
    });
  }
}
