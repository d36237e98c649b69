import { db } from "@/lib/server/db/client";
import { AppError } from "@/lib/server/errors/app-error";
import { BULKY, type ImportView, viewImport } from "./get-import";
import { lockImport, refuseInThisState } from "./lock-import";
import { requestPreview } from "./request-preview";

interface ReceiveChunkOptions {
  importId: string;
  offset: number;
  bytes: Uint8Array;
}

/** Stores the next part of an upload. Bytes that have already arrived are passed over, so a request can be repeated. */
export function receiveChunk({ importId, offset, bytes }: ReceiveChunkOptions): Promise<ImportView> {
  return db.$transaction(async (tx) => {
    const upload = await lockImport(tx, importId);
    const [received, size, end] = [Number(upload.received), Number(upload.size), offset + bytes.length];
    if (upload.status === "cancelled") throw refuseInThisState(upload);
    if (end <= received) return viewImport(upload);
    if (upload.status !== "uploading") throw refuseInThisState(upload);
    if (offset > received) {
      throw new AppError("conflict", `Only ${received} bytes have arrived. Go on from that offset.`);
    }
    if (end > size) {
      throw new AppError(
        "invalid",
        `The files were announced as ${size} bytes, and this goes past that. Check their sizes.`,
      );
    }
    await tx.$executeRaw`
      INSERT INTO "FileChunk" ("fileId", "offset", bytes)
      VALUES (${upload.uploadId}::uuid, ${upload.received}, ${bytes.subarray(received - offset)})`;
    if (end === size) await requestPreview(tx, importId);
    const status = end === size ? "uploaded" : "uploading";
    return viewImport(
      await tx.import.update({ where: { id: importId }, data: { received: end, status }, omit: BULKY }),
    );
  });
}
