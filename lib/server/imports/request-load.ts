import type { Transaction } from "@/lib/server/db/prisma/client";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";

export function loadJobKey(importId: string): string {
  return `load-import:${importId}`;
}

export async function requestLoad(tx: Transaction, importId: string, delayMilliseconds = 0): Promise<void> {
  await enqueueJob(tx, {
    task: "load-import",
    payload: { importId },
    key: loadJobKey(importId),
    delayMilliseconds,
  });
}
