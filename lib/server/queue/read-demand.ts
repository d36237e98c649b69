import { db } from "@/lib/server/db/prisma/client";

export interface DemandReading {
  /** Goes up by one with each decision, whichever machine records it. */
  decisions: number;
  /** A worker is drawing a round, which reviewers may be waiting for. */
  isDrawing: boolean;
}

/** What reviewers are asking of this database. It costs the same however many decisions there are. */
export async function readDemand(): Promise<DemandReading> {
  const [reading] = await db.$queryRaw<DemandReading[]>`
    SELECT (SELECT last_value::float8 FROM "Decision_sequence_seq") AS decisions,
      EXISTS (
        SELECT FROM graphile_worker.jobs WHERE task_identifier = 'draw-round' AND locked_at IS NOT NULL
      ) AS "isDrawing"`;
  return reading;
}
