import { db } from "@/lib/server/db/prisma/client";
import { appendChunk, type UploadChunk } from "@/lib/server/db/sql/bulk/file-chunks";
import { AppError } from "@/lib/server/errors/app-error";
import { getImport, type ImportView } from "./get-import";
import { refuseInThisState } from "./lock-import";
import { requestPreview } from "./request-preview";

async function markIfUploaded(importId: string): Promise<void> {
  await db.$transaction(async (tx) => {
    const { count } = await tx.import.updateMany({
      where: { id: importId, status: "uploading", received: { equals: tx.import.fields.size } },
      data: { status: "uploaded" },
    });
    if (count > 0) await requestPreview(tx, importId);
  });
}

/** Stores the next part of an upload. Bytes that have already arrived are passed over, so a request can be repeated. */
export async function receiveChunk({ importId, offset, bytes }: UploadChunk): Promise<ImportView> {
  const end = offset + bytes.length;
  const upload = await getImport(importId);
  const { status, received, size } = upload;
  if (status === "cancelled" || (status !== "uploading" && end > received)) throw refuseInThisState(upload);
  if (offset > received) {
    throw new AppError("conflict", `Only ${received} bytes have arrived. Go on from that offset.`);
  }
  if (end > size) {
    throw new AppError(
      "invalid",
      `The files were announced as ${size} bytes, and this goes past that. Check their sizes.`,
    );
  }
  if (end > received) {
    await db.import.updateMany({ where: { id: importId }, data: { activeAt: new Date() } });
    await appendChunk({ importId, offset: received, bytes: bytes.subarray(received - offset) });
  }
  if (end === size) await markIfUploaded(importId);
  return getImport(importId);
}
