import type { CountEvents } from "@/lib/record/count-events";
import { chainName } from "@/lib/server/audit/chain-name";
import { db } from "@/lib/server/db/prisma/client";
import { noSuchCount } from "../lock-count";

/** What the count fixed at its start. The verifier reads the same event, so nothing later may steer a round. */
export async function readStart(countId: string): Promise<CountEvents["count.started"]> {
  const started = await db.auditEvent.findUnique({
    where: { chain_sequence: { chain: chainName({ countId }), sequence: 1 } },
  });
  if (!started) throw noSuchCount();
  return started.data as unknown as CountEvents["count.started"];
}
