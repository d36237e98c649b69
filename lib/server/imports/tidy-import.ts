import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { discardSpool } from "./spool/spool-cache";

export async function requestTidying(tx: Transaction, importId: string): Promise<void> {
  await enqueueJob(tx, { task: "tidy-import", payload: { importId }, key: `tidy-import:${importId}` });
}

/** Deletes the upload of an import that is done or cancelled. Its files' names and hashes stay. */
export async function tidyImport(importId: string): Promise<void> {
  await discardSpool(importId);
  const ended = await db.import.findFirst({
    where: { id: importId, status: { in: ["done", "cancelled"] } },
    select: { uploadId: true },
  });
  if (!ended?.uploadId) return;
  await db.storedFile.deleteMany({ where: { id: ended.uploadId } });
  await db.import.updateMany({ where: { id: importId }, data: { uploadId: null } });
}
