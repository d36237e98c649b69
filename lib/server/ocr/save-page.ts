import { isDeepStrictEqual } from "node:util";
import type { ScanPage } from "@/generated/prisma/client";
import { reviseText } from "@/lib/ocr/revise-text";
import { FEATURE_EXTRACTORS, FEATURE_VERSION } from "@/lib/scoring";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { requestIndexing } from "@/lib/server/search/request-indexing";
import { keyOf } from "./lease-page";

/** The search index catches up in a lull, or after this many revisions. Search is right meanwhile, only slower. */
const [INDEX_AFTER_MS, INDEX_EVERY] = [30_000, 500];

export type PageOutcome = Pick<ScanPage, "text" | "confidence" | "languages" | "problem">;

async function addRevision(tx: Transaction, { documentId, matterId, importId }: ScanPage): Promise<void> {
  const scans = await tx.scanPage.findMany({
    where: { documentId, page: { gt: 0 } },
    orderBy: { page: "asc" },
  });
  const document = await tx.document.findUniqueOrThrow({ where: { id: documentId } });
  const source = scans[0]?.fileId === document.nativeFileId ? "native" : "images";
  const languages = [...new Set(scans.flatMap((scan) => (scan.text ? scan.languages.split("+") : [])))].join(
    "+",
  );
  const revised = reviseText(document.text, scans, { source, languages });
  const newest = await tx.textRevision.findFirst({
    where: { documentId },
    orderBy: { revision: "desc" },
    select: { text: true, note: true },
  });
  if (!revised || isDeepStrictEqual(revised, newest)) return;
  const { revision } = await tx.recognition.update({
    where: { matterId },
    data: { revision: { increment: 1 } },
  });
  const features = new Uint8Array(FEATURE_EXTRACTORS[FEATURE_VERSION]({ ...document, text: revised.text }));
  await tx.textRevision.create({
    data: {
      documentId,
      revision,
      matterId,
      importId,
      ...revised,
      featuresVersion: FEATURE_VERSION,
      features,
    },
  });
  await requestIndexing(tx, matterId, revision % INDEX_EVERY === 0 ? 0 : INDEX_AFTER_MS);
}

/** Held while pages change state, so that exactly one worker sees that a document's last page is done. */
async function lockRecognition(tx: Transaction, matterId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Recognition" WHERE "matterId" = ${matterId}::uuid FOR UPDATE`;
}

/** Stores what was read, and with a document's last page its new revision. */
export function savePage(page: ScanPage, outcome: PageOutcome): Promise<void> {
  return db.$transaction(async (tx) => {
    await lockRecognition(tx, page.matterId);
    const { count } = await tx.scanPage.updateMany({
      where: { ...keyOf(page), state: "waiting" },
      data: {
        ...outcome,
        state: outcome.problem ? "failed" : "read",
        leasedUntil: null,
        finishedAt: new Date(),
      },
    });
    // Another worker was quicker, or its import has been removed.
    if (count === 0) return;
    const where = { documentId: page.documentId, state: "waiting" } as const;
    if (!(await tx.scanPage.findFirst({ where, select: { page: true } }))) await addRevision(tx, page);
  });
}
