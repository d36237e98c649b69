import { z } from "zod";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { formatBytes, formatInteger } from "@/lib/text/format";
import { BULKY, type ImportView, viewImport } from "./get-import";
import { IMPORT_LIMITS } from "./limits";
import { type LockedImport, lockImport, refuseInThisState } from "./lock-import";

export const filesSchema = z
  .array(
    z.strictObject({
      name: z.string().min(1).max(4096).describe("Its path within the upload, with / between folders."),
      size: z.int().min(0),
    }),
  )
  .min(1, "There are no files. Choose at least one.");

type Files = z.infer<typeof filesSchema>;

export const moreFilesSchema = z.strictObject({
  position: z.int().min(0).describe("How many files come before these, so that a request can be repeated."),
  files: filesSchema,
});

function checkLimits(fileCount: number, size: number): void {
  if (fileCount > IMPORT_LIMITS.files) {
    const most = formatInteger(IMPORT_LIMITS.files);
    throw new AppError(
      "too_large",
      `An upload holds at most ${most} files. Zip them, or upload them in parts.`,
    );
  }
  if (size > IMPORT_LIMITS.uploadBytes) {
    const most = formatBytes(IMPORT_LIMITS.uploadBytes);
    throw new AppError(
      "too_large",
      `An upload holds at most ${most}, and this is ${formatBytes(size)}. Upload it in parts.`,
    );
  }
  if (size === 0)
    throw new AppError("invalid", "Every one of these files is empty. Check that they were copied in full.");
}

export async function appendFiles(tx: Transaction, upload: LockedImport, files: Files): Promise<ImportView> {
  const fileCount = upload.fileCount + files.length;
  const size = files.reduce((sum, file) => sum + file.size, Number(upload.size));
  checkLimits(fileCount, size);
  await tx.$executeRaw`
    INSERT INTO "ImportSource" (id, "importId", position, name, size)
    SELECT gen_random_uuid(), ${upload.id}::uuid, ${upload.fileCount}::int + place, name, size
    FROM unnest(${files.map(({ name }) => name)}::text[], ${files.map((file) => file.size)}::bigint[])
      WITH ORDINALITY AS file(name, size, place)`;
  return viewImport(
    await tx.import.update({ where: { id: upload.id }, data: { fileCount, size }, omit: BULKY }),
  );
}

/** Announces more files than fit in one request. They all come before the last byte is sent. */
export function addFiles({
  importId,
  position,
  files,
}: z.infer<typeof moreFilesSchema> & { importId: string }): Promise<ImportView> {
  return db.$transaction(async (tx) => {
    const upload = await lockImport(tx, importId);
    if (upload.status !== "uploading") throw refuseInThisState(upload);
    if (position > upload.fileCount) {
      throw new AppError(
        "conflict",
        `The import has ${upload.fileCount} files so far. Go on from that position.`,
      );
    }
    return appendFiles(tx, upload, files.slice(upload.fileCount - position));
  });
}
