import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";
import { AppError } from "@/lib/server/errors/app-error";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import type { CountActor } from "../counts/course/change-count";
import { lockCount } from "../counts/lock-count";

export function nameRankingJob(countId: string): string {
  return `rank-documents:${countId}`;
}

export function queueRanking(tx: RawQueries, countId: string, delayMilliseconds = 0): Promise<void> {
  return enqueueJob(tx, {
    task: "rank-documents",
    payload: { countId },
    key: nameRankingJob(countId),
    delayMilliseconds,
  });
}

/** Has the worker rank a final count's documents, or try again. A finished ranking never changes. */
export function requestRanking({ countId, actorId }: CountActor): Promise<void> {
  return db.$transaction(async (tx) => {
    const { status, matterId } = await lockCount(tx, countId);
    if (status !== "final") {
      throw new AppError("conflict", "Documents are ranked only once their count is final.");
    }
    if (await tx.ranking.count({ where: { countId, entries: { not: null } } })) return;
    await tx.ranking.upsert({
      where: { countId },
      create: { countId, curve: [] },
      update: { failure: null },
      select: { countId: true },
    });
    await queueRanking(tx, countId);
    await recordEvent(tx, { matterId, actorId, type: "count.ranking_requested", data: { countId } });
  });
}
