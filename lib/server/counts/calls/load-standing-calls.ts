import { resolveDraw } from "@/lib/record/resolve-draw";
import { db } from "@/lib/server/db/prisma/client";
import type { CallVisibility } from "./call-visibility";
import type { StandingCall } from "./schemas";

/** By draw, the calls that were neither withdrawn nor changed. */
export async function loadStandingCalls(
  drawIds: string[],
  { showsChecks }: CallVisibility,
): Promise<Map<string, StandingCall[]>> {
  const draws = await db.draw.findMany({
    where: { id: { in: drawIds } },
    include: {
      decisions: { orderBy: { sequence: "asc" }, include: { reviewer: { select: { name: true } } } },
    },
  });
  return new Map(
    draws.map((draw) => {
      const { first, second, late, ruling, check } = resolveDraw(draw.decisions, draw);
      const calls = [first, second, ...late, ruling, showsChecks ? check : null]
        .filter((call) => call !== null)
        .map(({ reviewer, kind, outcome, tags, note, privileged, createdAt }) => ({
          ...{ kind, tags, note, privileged },
          reviewer: reviewer.name,
          outcome: outcome!,
          at: createdAt.toISOString(),
        }));
      return [draw.id, calls];
    }),
  );
}
