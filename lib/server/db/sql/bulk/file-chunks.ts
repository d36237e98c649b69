/** Files' bytes go through the driver as they are. Prisma would encode them as text and back. */
import pg from "pg";
import { pool } from "@/lib/server/db/pools";
import { copyBytesOut } from "./copy-bytes-out";

export interface UploadChunk {
  importId: string;
  offset: number;
  bytes: Uint8Array;
}

/** Does nothing unless the upload has reached exactly this offset. */
export async function appendChunk({ importId, offset, bytes }: UploadChunk): Promise<void> {
  await pool.query(
    `WITH advanced AS (
       UPDATE "Import" SET received = received + length($3::bytea)
       WHERE id = $1 AND status = 'uploading' AND received = $2 RETURNING "uploadId"
     )
     INSERT INTO "FileChunk" ("fileId", "offset", bytes) SELECT "uploadId", $2, $3 FROM advanced`,
    [importId, offset, bytes],
  );
}

export function readChunk(fileId: string, offset: number): Promise<Buffer | null> {
  return copyBytesOut(
    `SELECT bytes FROM "FileChunk" WHERE "fileId" = ${pg.escapeLiteral(fileId)} AND "offset" = ${offset}`,
  );
}
