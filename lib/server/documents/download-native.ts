import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { readStoredFile } from "@/lib/server/files/read-stored-file";
import type { download } from "@/lib/server/http/download";
import { type DocumentKey, noSuchDocument } from "./get-document";

export function noNative(): AppError {
  return new AppError(
    "not_found",
    "There is no native file to download for this document. Read its text instead.",
  );
}

export async function downloadNative({
  matterId,
  documentId,
  actorId,
}: DocumentKey & { actorId: string }): Promise<Parameters<typeof download>[0]> {
  const document = await db.document.findFirst({
    where: { id: documentId, matterId },
    select: { externalId: true, nativeFileId: true },
  });
  if (!document) throw noSuchDocument();
  const { externalId, nativeFileId } = document;
  if (!nativeFileId) throw noNative();
  const { name } = await db.storedFile.findUniqueOrThrow({ where: { id: nativeFileId } });
  await db.$transaction((tx) =>
    recordEvent(tx, { matterId, actorId, type: "document.native_downloaded", data: { externalId } }),
  );
  return { fileName: name, mediaType: "application/octet-stream", content: readStoredFile(nativeFileId) };
}
