import { randomUUID } from "node:crypto";
import type { Outcome } from "@/lib/sampling/design";
import { db } from "@/lib/server/db/prisma/client";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import type { LeaseOptions } from "@/lib/server/db/sql/review/leases";
import { type DecisionOptions, recordDecision } from "@/lib/server/review/decisions/record-decision";
import { buildCollection, startTestCount } from "./counts";
import { addMember, createMatter, createUser } from "./people";

/** One person's side of a count. */
function seat(countId: string, access: MatterAccess) {
  const reviewerId = access.actor.id;
  const lease = (options: Partial<LeaseOptions> = {}) => leaseDraws({ countId, reviewerId, ...options });
  return {
    ...access,
    id: reviewerId,
    lease,
    hand: async (options?: Partial<LeaseOptions>) => (await lease(options)).draws.map(({ drawId }) => drawId),
    decide: (drawId: string, outcome: Outcome | null, options: Partial<DecisionOptions> = {}) =>
      recordDecision({ id: randomUUID(), countId, drawId, reviewerId, outcome, ...options }),
    on: (drawId: string) => ({ countId, drawId, reviewerId }),
  };
}

/** A small simple random sample, with its team. */
export async function startTeamCount(options: Parameters<typeof startTestCount>[0] = {}) {
  return gatherTeam(
    await startTestCount({ method: "srs", budget: 12, documents: buildCollection(40), ...options }),
  );
}

/** The same, with the manager as its only checker. */
export async function startCheckedCount({
  size,
  ...options
}: Parameters<typeof startTestCount>[0] & { size: number }) {
  const manager = await createMatter();
  await addMember(manager.matterId, "reviewer");
  return startTeamCount({ manager, checks: { size, checkerIds: [manager.actor.id] }, ...options });
}

/** Adds two reviewers to a count's matter. `draws` are in serving order. */
export async function gatherTeam({ countId, manager }: { countId: string; manager: MatterAccess }) {
  const { matterId } = manager;
  const join = async (name: string) =>
    seat(countId, await addMember(matterId, "reviewer", await createUser({ name })));
  const draws = await db.draw.findMany({ where: { countId }, orderBy: { position: "asc" } });
  return {
    countId,
    matterId,
    draws: draws.map(({ id }) => id),
    manager: seat(countId, manager),
    one: await join("Reviewer One"),
    two: await join("Reviewer Two"),
    join,
  };
}

/** As if the holders had been away for too long. */
export async function lapseLeases(countId: string) {
  await db.draw.updateMany({
    where: { countId, leasedToId: { not: null } },
    data: { leaseExpiresAt: new Date(0) },
  });
}

export function readDraw(drawId: string) {
  return db.draw.findUniqueOrThrow({
    where: { id: drawId },
    include: { decisions: { orderBy: { sequence: "asc" } } },
  });
}
