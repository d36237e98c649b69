import pg from "pg";
import { copyBytesOut } from "@/lib/server/db/sql/bulk/copy-bytes-out";

/** A stored file's bytes, a chunk at a time. No connection is held while the reader is slow. */
export async function* readStoredFile(fileId: string): AsyncGenerator<Buffer> {
  for (let offset = 0; ;) {
    const bytes = await copyBytesOut(
      `SELECT bytes FROM "FileChunk" WHERE "fileId" = ${pg.escapeLiteral(fileId)} AND "offset" = ${offset}`,
    );
    if (!bytes?.length) return;
    offset += bytes.length;
    yield bytes;
  }
}
