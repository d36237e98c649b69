import type { RecordedEvent } from "@/lib/record/events";
import { chainName } from "@/lib/server/audit/chain-name";
import type { Transaction } from "@/lib/server/db/prisma/client";

/** A count's whole chain, in order. */
export async function loadEvents(tx: Transaction, countId: string): Promise<RecordedEvent[]> {
  // As one JSON text, tens of thousands of events are read several times faster than as rows.
  const [{ events }] = await tx.$queryRaw<{ events: string }[]>`
    SELECT coalesce(json_agg(event ORDER BY sequence), '[]')::text AS events FROM (
      SELECT chain, sequence, to_char(at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS at, "actorId", type,
        data, "previousHash", hash
      FROM "AuditEvent" WHERE chain = ${chainName({ countId })}
    ) AS event`;
  return JSON.parse(events) as RecordedEvent[];
}
