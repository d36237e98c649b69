import { z } from "zod";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { requiredText } from "@/lib/server/http/schemas";
import { appendFiles, filesSchema } from "./add-files";
import { chooseKind } from "./choose-kind";
import { BULKY, importSchema, type ImportView, viewImport } from "./get-import";

export const newImportSchema = z.strictObject({
  name: requiredText(300),
  files: filesSchema,
  kind: importSchema.shape.kind.optional(),
  resumeKey: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe("An unfinished upload with the same key is given back in place of a new one."),
});

interface CreateImportOptions extends z.infer<typeof newImportSchema> {
  matterId: string;
  actorId: string;
}

/** Announces the files of an upload. Their bytes follow end to end, in the same order. */
export async function createImport({
  matterId,
  actorId,
  name,
  files,
  kind = "documents",
  resumeKey,
}: CreateImportOptions): Promise<ImportView> {
  const unfinished =
    resumeKey &&
    (await db.import.findFirst({ where: { matterId, kind, resumeKey, status: "uploading" }, omit: BULKY }));
  if (unfinished) return viewImport(unfinished);
  return db.$transaction(async (tx) => {
    const upload = await tx.storedFile.create({ data: { matterId, name } });
    const created = await tx.import.create({
      data: { matterId, name, ...chooseKind({ kind }, {}), resumeKey, uploadId: upload.id },
    });
    const view = await appendFiles(tx, created, files);
    await recordEvent(tx, {
      matterId,
      actorId,
      type: "import.created",
      data: { importId: created.id, name },
    });
    return view;
  });
}
