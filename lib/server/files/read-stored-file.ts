import { readChunk } from "@/lib/server/db/sql/bulk/file-chunks";

/** A stored file's bytes, a chunk at a time. No connection is held while the reader is slow. */
export async function* readStoredFile(fileId: string): AsyncGenerator<Buffer> {
  for (let offset = 0; ;) {
    const bytes = await readChunk(fileId, offset);
    if (!bytes?.length) return;
    offset += bytes.length;
    yield bytes;
  }
}
