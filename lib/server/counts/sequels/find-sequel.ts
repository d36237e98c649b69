import { db } from "@/lib/server/db/prisma/client";
import { readPlan } from "../load-count-state";
import { listLaterImports } from "./select-new-documents";

export interface Sequel {
  /** The count that continues it, unless that was abandoned. */
  continuedById: string | null;
  /** Documents have come in since it began, and it is of a kind that can be continued. */
  canContinue: boolean;
}

export async function findSequel(countId: string): Promise<Sequel> {
  const count = await db.count.findUniqueOrThrow({
    where: { id: countId },
    select: { matterId: true, createdAt: true, plan: true },
  });
  const next = await db.count.findFirst({
    where: { matterId: count.matterId, continuesId: countId, status: { not: "abandoned" } },
    select: { id: true },
    orderBy: { createdAt: "desc" },
  });
  return {
    continuedById: next?.id ?? null,
    canContinue: !next && !readPlan(count).validation && (await listLaterImports(count)).length > 0,
  };
}
