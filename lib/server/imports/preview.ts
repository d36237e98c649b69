import { z } from "zod";
import {
  type IntakeOptions,
  intakeOptionsSchema,
  type UploadPreview,
  uploadPreviewSchema,
} from "@/lib/intake/types";
import { db } from "@/lib/server/db/prisma/client";
import { chooseKind } from "./choose-kind";
import { canStart } from "./get-import";
import { lockImport, refuseInThisState } from "./lock-import";
import { requestPreview } from "./request-preview";

export const previewStateSchema = z.object({
  options: intakeOptionsSchema,
  pending: z.boolean().describe("The worker has yet to read the files with these options."),
  preview: uploadPreviewSchema.nullable(),
  error: z.string().nullable(),
});
export type PreviewState = z.infer<typeof previewStateSchema>;

export async function getPreview(importId: string): Promise<PreviewState> {
  const { options, previewPending, preview, error, status } = await db.import.findUniqueOrThrow({
    where: { id: importId },
    omit: { fields: true },
  });
  return {
    options: options as IntakeOptions,
    pending: previewPending,
    preview: preview as UploadPreview | null,
    error: status === "uploaded" ? error : null,
  };
}

/** Replaces the corrections to how an upload is read, and asks for a preview with them. */
export async function correctPreview({
  importId,
  options,
}: {
  importId: string;
  options: IntakeOptions;
}): Promise<PreviewState> {
  await db.$transaction(async (tx) => {
    const upload = await lockImport(tx, importId);
    if (!canStart(upload)) throw refuseInThisState(upload);
    await tx.import.updateMany({
      where: { id: importId },
      data: {
        ...chooseKind(upload, options),
        activeAt: new Date(),
        status: "uploaded",
        error: null,
        finishedAt: null,
      },
    });
    await requestPreview(tx, importId);
  });
  return getPreview(importId);
}
