import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { getImport, type ImportView } from "./get-import";
import { refuseInThisState } from "./lock-import";
import { requestPreview } from "./request-preview";

interface ReceiveChunkOptions {
  importId: string;
  offset: number;
  bytes: Uint8Array;
}

/** Through the driver, which sends bytes as they are; Prisma would encode them as text and back. */
async function appendBytes({ importId, offset, bytes }: ReceiveChunkOptions): Promise<void> {
  await pool.query(
    `WITH advanced AS (
       UPDATE "Import" SET received = received + length($3::bytea)
       WHERE id = $1 AND status = 'uploading' AND received = $2 RETURNING "uploadId"
     )
     INSERT INTO "FileChunk" ("fileId", "offset", bytes) SELECT "uploadId", $2, $3 FROM advanced`,
    [importId, offset, bytes],
  );
}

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
export async function receiveChunk({ importId, offset, bytes }: ReceiveChunkOptions): Promise<ImportView> {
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
  if (end > received)
    await appendBytes({ importId, offset: received, bytes: bytes.subarray(received - offset) });
  if (end === size) await markIfUploaded(importId);
  return getImport(importId);
}
