import { expect, test } from "vitest";
import { waitFor } from "@/test/tallymark-process";
import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { enqueueJob } from "./enqueue-job";
import { WorkerPresence } from "./worker-presence";

async function holdJob(workerId: string) {
  await db.$transaction((tx) => enqueueJob(tx, { task: "any", payload: {}, key: workerId, maxAttempts: 1 }));
  await pool.query(
    `UPDATE graphile_worker._private_jobs
     SET locked_by = key, locked_at = now() - interval '1 minute', attempts = 1 WHERE key = $1`,
    [workerId],
  );
}

async function listAvailable() {
  const { rows } = await pool.query(
    "SELECT key FROM graphile_worker._private_jobs WHERE is_available ORDER BY 1",
  );
  return rows.map((row) => row.key);
}

test("hands on the jobs of workers that are gone, even at their last attempt, and no others", async () => {
  const lost: string[] = [];
  const open = async (id: string) => {
    const presence = await WorkerPresence.open(process.env.DATABASE_URL!, () => lost.push(id));
    await presence.announce(id);
    await holdJob(id);
    return presence;
  };
  const first = await open("first");
  await open("second");
  await holdJob("gone");

  expect(await first.reclaimJobs("first")).toBe(1);
  expect(await listAvailable()).toEqual(["gone"]);

  await pool.query(
    `SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity
     WHERE datname = current_database() AND application_name = 'tallymark worker' AND query LIKE '%pg_advisory_lock%'`,
  );
  await waitFor("the second worker to notice", () => lost.includes("second"));
  expect(await first.reclaimJobs("first")).toBe(1);
  expect(await listAvailable()).toEqual(["gone", "second"]);
});
