import { db } from "@/lib/server/db/prisma/client";
import { readChunk } from "@/lib/server/db/sql/bulk/file-chunks";

export interface FileFacts {
  id: string;
  name: string;
  size: number;
  isPdf: boolean;
}

/** Without reading the file. */
export async function describeFile(id: string): Promise<FileFacts> {
  const [{ name, size, head }] = await db.$queryRaw<
    { name: string; size: bigint | null; head: Uint8Array | null }[]
  >`
    SELECT name,
      (SELECT "offset" + octet_length(bytes) FROM "FileChunk" WHERE "fileId" = f.id ORDER BY "offset" DESC LIMIT 1) AS size,
      (SELECT substr(bytes, 1, 1024) FROM "FileChunk" WHERE "fileId" = f.id AND "offset" = 0) AS head
    FROM "StoredFile" f WHERE id = ${id}::uuid`;
  const start = Buffer.from(head ?? []).toString("latin1");
  const isPdf = /^\s*%PDF-/.test(start) || (/\.pdf$/i.test(name) && start.includes("%PDF-"));
  return { id, name, size: Number(size ?? 0), isPdf };
}

/** The bytes from `start` up to `end`, a chunk at a time. */
export async function* readRange(fileId: string, start: number, end: number): AsyncGenerator<Buffer> {
  const first = await db.fileChunk.findFirst({
    where: { fileId, offset: { lte: start } },
    orderBy: { offset: "desc" },
    select: { offset: true },
  });
  for (let offset = Number(first?.offset ?? 0); offset < end;) {
    const bytes = await readChunk(fileId, offset);
    if (!bytes?.length) return;
    yield bytes.subarray(Math.max(0, start - offset), end - offset);
    offset += bytes.length;
  }
}
