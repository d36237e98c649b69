import type { Count, Prisma } from "@/generated/prisma/client";
import type { CheckEvents } from "@/lib/record/check-events";
import type { CountEvents } from "@/lib/record/count-events";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { lockOpenCount } from "../lock-count";
import { requestRound } from "../rounds/request-round";

type Events = CountEvents & CheckEvents;

export interface CountActor {
  countId: string;
  actorId: string;
}

interface Change<Type extends keyof Events> {
  update: Prisma.CountUpdateInput;
  type: Type;
  data: Events[Type];
}

/** Applies one change to a count that has not ended, logs it, and lets the count move on. */
export async function changeCount<Type extends keyof Events>(
  { countId, actorId }: CountActor,
  decide: (count: Count, tx: Transaction) => Change<Type> | Promise<Change<Type>>,
): Promise<void> {
  await db.$transaction(async (tx) => {
    const { update, type, data } = await decide(await lockOpenCount(tx, countId), tx);
    const count = await tx.count.update({ where: { id: countId }, data: update });
    await recordEvent<keyof Events>(tx, { matterId: count.matterId, countId, actorId, type, data });
    await requestRound(tx, count);
  });
}
