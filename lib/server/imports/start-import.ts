import type { IntakeOptions } from "@/lib/intake/types";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { chooseKind } from "./choose-kind";
import { canStart, type ImportView, viewImport } from "./get-import";
import { lockImport, refuseInThisState } from "./lock-import";
import { requestLoad } from "./request-load";

interface StartImportOptions {
  importId: string;
  actorId: string;
  /** Those of the last preview when left out. */
  options?: IntakeOptions;
}

/** Queues an uploaded import, or tries a failed one again. */
export function startImport({ importId, actorId, options }: StartImportOptions): Promise<ImportView> {
  return db.$transaction(async (tx) => {
    const upload = await lockImport(tx, importId);
    if (!canStart(upload)) throw refuseInThisState(upload);
    const queued = await tx.import.update({
      where: { id: importId },
      data: {
        ...(options && chooseKind(upload, options)),
        status: "queued",
        activeAt: new Date(),
        attempts: 0,
        previewPending: false,
        error: null,
        finishedAt: null,
      },
    });
    await requestLoad(tx, importId);
    const data = { importId, name: queued.name, options: queued.options as IntakeOptions };
    await recordEvent(tx, { matterId: queued.matterId, actorId, type: "import.started", data });
    return viewImport(queued);
  });
}
