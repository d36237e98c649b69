import type { Prisma } from "@/generated/prisma/client";
import { listUncheckable } from "@/lib/record/check-events";
import { resolveDraw } from "@/lib/record/resolve-draw";
import type { Transaction } from "@/lib/server/db/prisma/client";

/** Among these draws, the population indexes of those on which every checker's own call stands. */
export async function findUncheckable(
  tx: Transaction,
  among: Prisma.DrawWhereInput,
  checkerIds: string[],
): Promise<number[]> {
  const draws = await tx.draw.findMany({
    where: { ...among, decisions: { some: { reviewerId: { in: checkerIds } } } },
    include: { decisions: { orderBy: { sequence: "asc" } } },
  });
  const resolved = draws.map((draw) => ({
    index: draw.populationIndex,
    resolved: resolveDraw(draw.decisions, draw),
  }));
  return listUncheckable(resolved, checkerIds);
}
