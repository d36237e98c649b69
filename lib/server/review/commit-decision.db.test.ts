import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { pool } from "@/lib/server/db/pools";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { commitDecision } from "./commit-decision";

test("a decision's commit is flushed to disk before it is acknowledged", async () => {
  const { countId, actorId } = await startTestCount({ documents: buildCollection(1) });
  const id = randomUUID();
  await reviewDraws({ countId, reviewerId: actorId, call: () => ({ id, outcome: "relevant" }) });
  for (let attempt = 0; attempt < 10; attempt++) {
    const [{ position }] = await commitDecision({ id, countId }, async (tx) => {
      await tx.$executeRaw`UPDATE "Count" SET "hourlyRate" = ${attempt} WHERE id = ${countId}::uuid`;
      return tx.$queryRaw<{ position: string }[]>`SELECT pg_current_wal_insert_lsn()::text AS position`;
    });
    const { rows } = await pool.query("SELECT pg_current_wal_flush_lsn() > $1::pg_lsn AS flushed", [
      position,
    ]);
    expect(rows[0].flushed).toBe(true);
  }
});

test("a decision that the database lost is not acknowledged", async () => {
  await expect(commitDecision({ id: randomUUID(), countId: randomUUID() }, async () => {})).rejects.toThrow(
    /Send it again/,
  );
});
