import { Prisma } from "@/generated/prisma/client";
import { FIRST_PREVIOUS_HASH, hashLink } from "@/lib/record/chain";
import type { RawQueries } from "@/lib/server/db/queries";
import { run, select, type Statement } from "@/lib/server/db/sql/statement";
import { CHANGE_CHANNEL } from "@/lib/server/live/announce-change";
import { chainName, type ChainOwner } from "./chain-name";
import type { AuditEvents } from "./events";

interface EventOptions<Type extends keyof AuditEvents> extends ChainOwner {
  /** Null for the worker and the command line. */
  actorId: string | null;
  type: Type;
  data: AuditEvents[Type];
}

/** A chain's last event, if it has one. It stays the last only while the chain is locked. */
export type ChainEnd = { sequence: number; hash: string } | undefined;

export function selectChainEnd(owner: ChainOwner): Statement<ChainEnd> {
  return select(
    Prisma.sql`SELECT sequence, hash FROM "AuditEvent" WHERE chain = ${chainName(owner)} ORDER BY sequence DESC LIMIT 1`,
    ([last]: ChainEnd[]) => last,
  );
}

export function readChainEnd(tx: RawQueries, owner: ChainOwner): Promise<ChainEnd> {
  return run(tx, selectChainEnd(owner));
}

/**
 * Appends to the audit log in the transaction of the change itself, and wakes live pages when it commits.
 * The chain stays locked until then, so record last in a long transaction.
 */
export async function recordEvent<Type extends keyof AuditEvents>(
  tx: RawQueries,
  event: EventOptions<Type>,
): Promise<void> {
  // A count's chain is guarded by the count's own lock, which the caller holds.
  if (!event.countId)
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${chainName(event)}, 0))`;
  await tx.$executeRaw(buildEventInsert(await readChainEnd(tx, event), event));
}

/** The second half of `recordEvent`, for a caller that has read the chain's end beside its other queries. */
export function buildEventInsert<Type extends keyof AuditEvents>(
  last: ChainEnd,
  { matterId, countId, actorId, type, data }: EventOptions<Type>,
): Prisma.Sql {
  const chain = chainName({ matterId, countId });
  const link = {
    chain,
    sequence: (last?.sequence ?? 0) + 1,
    at: new Date().toISOString(),
    actorId,
    type,
    data,
    previousHash: last?.hash ?? FIRST_PREVIOUS_HASH,
  };
  return Prisma.sql`
    INSERT INTO "AuditEvent" (chain, sequence, "matterId", at, "actorId", type, data, "previousHash", hash)
    VALUES (${chain}, ${link.sequence}, ${matterId ?? null}::uuid, ${link.at}::timestamptz, ${actorId}::uuid, ${type},
      ${JSON.stringify(data)}::jsonb, ${link.previousHash}, ${hashLink(link)})
    RETURNING pg_notify(${CHANGE_CHANNEL}, ${chain})::text`;
}
