import type { Transaction } from "@/lib/server/db/prisma/client";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";

export async function requestPreview(tx: Transaction, importId: string): Promise<void> {
  await tx.import.updateMany({ where: { id: importId }, data: { previewPending: true } });
  await enqueueJob(tx, { task: "preview-import", payload: { importId }, key: `preview-import:${importId}` });
}
