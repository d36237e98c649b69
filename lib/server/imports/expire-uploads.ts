import type { Prisma } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { CANCELLED } from "./cancel-import";
import { IMPORT_LIMITS } from "./limits";
import { requestTidying } from "./tidy-import";

const HOUR = 3_600_000;

/** Cancels, and so deletes, each upload that nobody has sent to, corrected or started for a long time. */
export async function expireUploads(): Promise<void> {
  const before = new Date(Date.now() - IMPORT_LIMITS.idleDays * 24 * HOUR);
  const abandoned: Prisma.ImportWhereInput = {
    activeAt: { lt: before },
    OR: [
      { status: { in: ["uploading", "uploaded"] } },
      { status: "failed", uploadId: { not: null }, finishedAt: { lt: before } },
    ],
  };
  const error = `Nobody had worked on this upload for ${IMPORT_LIMITS.idleDays} days, so it expired and its files were deleted.`;
  for (const { id: importId, matterId, name } of await db.import.findMany({
    where: abandoned,
    select: { id: true, matterId: true, name: true },
  })) {
    await db.$transaction(async (tx) => {
      const data = { ...CANCELLED, error, finishedAt: new Date() };
      const { count } = await tx.import.updateMany({ where: { ...abandoned, id: importId }, data });
      if (count === 0) return;
      await requestTidying(tx, importId);
      await recordEvent(tx, { matterId, actorId: null, type: "import.expired", data: { importId, name } });
    });
  }
}

/** For the rest of a worker's life. What one attempt misses, as when the database is away, the next finds. */
export function watchForAbandonedUploads(): void {
  const attempt = (): void => void expireUploads().catch(() => {});
  attempt();
  setInterval(attempt, HOUR).unref();
}
