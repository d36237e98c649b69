import { Prisma } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { EMPTY_TALLY } from "./events";
import { type ImportView, viewImport } from "./get-import";
import { lockImport, refuseInThisState } from "./lock-import";
import { requestTidying } from "./tidy-import";

export const CANCELLED = {
  ...EMPTY_TALLY,
  status: "cancelled",
  progress: 0,
  preview: Prisma.DbNull,
  previewPending: false,
} as const;

/** A load in progress sees the status within a second, and can no longer commit. */
export function cancelImport({
  importId,
  actorId,
}: {
  importId: string;
  actorId: string;
}): Promise<ImportView> {
  return db.$transaction(async (tx) => {
    const upload = await lockImport(tx, importId);
    if (upload.status === "cancelled") return viewImport(upload);
    if (upload.status === "done" || upload.status === "removed") throw refuseInThisState(upload);
    const { matterId, name } = upload;
    const cancelled = await tx.import.update({
      where: { id: importId },
      data: { ...CANCELLED, error: null, finishedAt: new Date() },
    });
    await requestTidying(tx, importId);
    await recordEvent(tx, { matterId, actorId, type: "import.cancelled", data: { importId, name } });
    return viewImport(cancelled);
  });
}
