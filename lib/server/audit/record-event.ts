import { FIRST_PREVIOUS_HASH, hashLink } from "@/lib/report/chain";
import type { Transaction } from "@/lib/server/db/client";
import { CHANGE_CHANNEL } from "@/lib/server/live/announce-change";
import type { AuditEvents } from "./events";

/** A count's chain with both ids, a matter's with one, the server's with none. */
export interface ChainOwner {
  matterId?: string;
  countId?: string;
}

interface EventOptions<Type extends keyof AuditEvents> extends ChainOwner {
  /** Null for the worker and the command line. */
  actorId: string | null;
  type: Type;
  data: AuditEvents[Type];
}

export function chainName({ matterId, countId }: ChainOwner): string {
  return countId ? `count:${countId}` : matterId ? `matter:${matterId}` : "server";
}

/**
 * Appends to the audit log in the transaction of the change itself, and wakes live pages when it commits.
 * The chain stays locked until then, so record last in a long transaction.
 */
export async function recordEvent<Type extends keyof AuditEvents>(
  tx: Transaction,
  { matterId, countId, actorId, type, data }: EventOptions<Type>,
): Promise<void> {
  const chain = chainName({ matterId, countId });
  // A count's chain is guarded by the count's own lock, which the caller holds.
  if (!countId) await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${chain}, 0))`;
  const [last] = await tx.$queryRaw<{ sequence: number; hash: string }[]>`
    SELECT sequence, hash FROM "AuditEvent" WHERE chain = ${chain} ORDER BY sequence DESC LIMIT 1`;
  const link = {
    chain,
    sequence: (last?.sequence ?? 0) + 1,
    at: new Date().toISOString(),
    actorId,
    type,
    data,
    previousHash: last?.hash ?? FIRST_PREVIOUS_HASH,
  };
  await tx.$executeRaw`
    INSERT INTO "AuditEvent" (chain, sequence, "matterId", at, "actorId", type, data, "previousHash", hash)
    VALUES (${chain}, ${link.sequence}, ${matterId ?? null}::uuid, ${link.at}::timestamptz, ${actorId}::uuid, ${type},
      ${JSON.stringify(data)}::jsonb, ${link.previousHash}, ${hashLink(link)})
    RETURNING pg_notify(${CHANGE_CHANNEL}, ${chain})::text`;
}
