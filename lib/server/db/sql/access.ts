/** Who sent a request, and their role. */
import { Prisma } from "@/generated/prisma/client";
import type { Actor, Role } from "@/lib/server/matters/permissions";
import { preparedAccess } from "./prepared";

interface Credential {
  table: "Session" | "ApiToken";
  tokenHash: string;
  /** Absent for one that never expires. */
  lifetime?: { idleHours: number; hours: number };
}

/** One query, on every request. It notes the use once a minute at most, and a failure to do so stops nobody. */
export async function findActor({ table, tokenHash, lifetime }: Credential): Promise<Actor | null> {
  const credentials = Prisma.raw(`"${table}"`);
  const alive = lifetime
    ? Prisma.sql`AND c."lastUsedAt" > now() - ${lifetime.idleHours}::int * interval '1 hour'
        AND c."createdAt" > now() - ${lifetime.hours}::int * interval '1 hour'`
    : Prisma.empty;
  const [found] = await preparedAccess.$queryRaw<(Actor & { stale: boolean })[]>`
    SELECT u.id, u.name, u.email, u."isAdmin", coalesce(c."lastUsedAt" < now() - interval '1 minute', true) AS stale
    FROM ${credentials} c JOIN "User" u ON u.id = c."userId"
    WHERE c."tokenHash" = ${tokenHash} AND u."disabledAt" IS NULL ${alive}`;
  if (!found) return null;
  const { stale, ...actor } = found;
  if (stale) {
    const noteUse = Prisma.sql`UPDATE ${credentials} SET "lastUsedAt" = now() WHERE "tokenHash" = ${tokenHash}`;
    await preparedAccess.$executeRaw(noteUse).catch(() => {});
  }
  return actor;
}

/** The matter that a count, an import or a matter's own id belongs to, and a person's role in it, if any. */
export async function findMembership(
  userId: string,
  { table, id }: { table: "Matter" | "Count" | "Import"; id: string },
): Promise<{ matterId: string; role: Role | null } | undefined> {
  const owner =
    table === "Matter"
      ? Prisma.sql`${id}::uuid`
      : Prisma.sql`(SELECT "matterId" FROM ${Prisma.raw(`"${table}"`)} WHERE id = ${id}::uuid)`;
  const [membership] = await preparedAccess.$queryRaw<{ matterId: string; role: Role | null }[]>`
    SELECT m.id AS "matterId", role::text
    FROM "Matter" m LEFT JOIN "Member" ON "matterId" = m.id AND "userId" = ${userId}::uuid
    WHERE m.id = ${owner}`;
  return membership;
}
