import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { EMPTY_TALLY } from "./events";

/** Leaves an import that is done or cancelled as it is. */
export async function failImport(importId: string, error: string): Promise<void> {
  await db.$transaction(async (tx) => {
    const [failed] = await tx.import.updateManyAndReturn({
      where: { id: importId, status: { in: ["queued", "running"] } },
      data: { ...EMPTY_TALLY, status: "failed", error, progress: 0, finishedAt: new Date() },
    });
    if (!failed) return;
    const { matterId, name } = failed;
    await recordEvent(tx, {
      matterId,
      actorId: null,
      type: "import.failed",
      data: { importId, name, error },
    });
  });
}
