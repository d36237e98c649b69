import { createHash } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Import } from "@/generated/prisma/client";
import type { UploadFile } from "@/lib/intake/types";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { readStoredFile } from "@/lib/server/files/read-stored-file";
import { giveWay } from "@/lib/server/queue/give-way";
import { shareSpool, type Spool } from "./spool-cache";

const FILES_PER_FOLDER = 1000;

type Upload = Pick<Import, "id" | "uploadId">;

/** Cuts one run of bytes into files: each call gives the next `size` bytes. */
function createCutter(chunks: AsyncIterator<Buffer>): (size: number) => AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  return async function* take(size) {
    for (let left = size; left > 0;) {
      if (rest.length === 0) {
        await giveWay();
        const next = await chunks.next();
        if (next.done)
          throw new AppError("gone", "The uploaded files are no longer stored. Upload them again.");
        rest = next.value;
      }
      const piece = rest.subarray(0, left);
      rest = rest.subarray(piece.length);
      left -= piece.length;
      yield piece;
    }
  };
}

/** Files are stored under numbers, so that no uploaded name ever becomes a path. */
async function writeFiles(
  { id: importId, uploadId }: Upload,
  folder: string,
  signal: AbortSignal,
): Promise<UploadFile[]> {
  const take = createCutter(readStoredFile(uploadId!));
  const files: UploadFile[] = [];
  for (let position = 0; ;) {
    const sources = await db.importSource.findMany({
      where: { importId, position: { gt: position } },
      orderBy: { position: "asc" },
      take: FILES_PER_FOLDER,
    });
    if (sources.length === 0) return files;
    const subfolder = path.join(folder, String(position));
    await mkdir(subfolder);
    const hashes: string[] = [];
    for (const source of sources) {
      const hash = createHash("sha256");
      async function* hashed(): AsyncGenerator<Buffer> {
        for await (const piece of take(Number(source.size))) {
          hash.update(piece);
          yield piece;
        }
      }
      position = source.position;
      const file = { name: source.name, path: path.join(subfolder, String(position)) };
      await writeFile(file.path, hashed(), { signal });
      files.push(file);
      hashes.push(hash.digest("hex"));
    }
    await db.$executeRaw`
      UPDATE "ImportSource" AS source SET sha256 = hashed.sha256
      FROM unnest(${sources.map(({ id }) => id)}::uuid[], ${hashes}::text[]) AS hashed(id, sha256)
      WHERE source.id = hashed.id AND source.sha256 IS NULL`;
  }
}

/** Brings an upload's files to this machine's disk, and records their hashes on the way. */
export function openSpool(upload: Upload): Spool {
  return shareSpool(upload.id, (folder, signal) => writeFiles(upload, folder, signal));
}
