import type { RecordedEvent } from "@/lib/record/events";
import { chainName } from "@/lib/server/audit/chain-name";
import type { Transaction } from "@/lib/server/db/prisma/client";

/** A count's whole chain, in order. */
export async function loadEvents(tx: Transaction, countId: string): Promise<RecordedEvent[]> {
  const events = await tx.auditEvent.findMany({
    where: { chain: chainName({ countId }) },
    omit: { matterId: true },
    orderBy: { sequence: "asc" },
  });
  return events.map((event) => ({ ...event, at: event.at.toISOString() }) as unknown as RecordedEvent);
}
