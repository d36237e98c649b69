import type { PageImage } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { type DocumentKey, noSuchDocument } from "@/lib/server/documents/get-document";
import { VIEW_LIMITS } from "@/lib/views/limits";
import type { ViewSource } from "@/lib/views/types";

/** A document that the caller may read, and which of its files they may see. */
export interface ViewTarget extends DocumentKey {
  allowed: readonly ViewSource[];
}

/** A message from a mail store has no native file, and its stored body stands in for one. */
export async function findNativeFileId({
  matterId,
  documentId,
  allowed,
}: ViewTarget): Promise<string | null> {
  if (!allowed.includes("native")) return null;
  const document = await db.document.findFirst({
    where: { id: documentId, matterId },
    select: { nativeFileId: true },
  });
  if (!document) throw noSuchDocument();
  return (
    document.nativeFileId ?? (await db.messageBody.findUnique({ where: { documentId } }))?.fileId ?? null
  );
}

/** All of its page images, or just one. */
export async function findPageImages(
  { matterId, documentId, allowed }: ViewTarget,
  page?: number,
): Promise<PageImage[]> {
  if (!allowed.includes("images")) return [];
  return db.pageImage.findMany({
    where: { documentId, page, file: { matterId } },
    orderBy: { page: "asc" },
    take: VIEW_LIMITS.pages,
  });
}
