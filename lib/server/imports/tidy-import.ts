import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { eraseImportRows } from "./removal/erase-rows";
import { discardSpool } from "./spool/spool-cache";

export async function requestTidying(
  tx: Transaction,
  importId: string,
  delayMilliseconds = 0,
): Promise<void> {
  await enqueueJob(tx, {
    task: "tidy-import",
    payload: { importId },
    key: `tidy-import:${importId}`,
    delayMilliseconds,
  });
}

/** Deletes the upload of an import that is done or cancelled. Its files' names and hashes stay, unless it was removed. */
export async function tidyImport(importId: string): Promise<void> {
  await discardSpool(importId);
  if (await db.import.count({ where: { id: importId, status: "removed" } }))
    await eraseImportRows(db, importId);
  const ended = await db.import.findFirst({
    where: { id: importId, status: { in: ["done", "cancelled"] } },
    select: { uploadId: true },
  });
  if (!ended?.uploadId) return;
  await db.storedFile.deleteMany({ where: { id: ended.uploadId } });
  await db.import.updateMany({ where: { id: importId }, data: { uploadId: null } });
}
