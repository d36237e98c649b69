import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "@/lib/server/db/sql/connect";

const RECONNECT_EVERY_MS = 250;

/** If a worker's host vanishes without closing the connection, PostgreSQL notices within 20 seconds. */
const NOTICE_LOST_HOSTS = `
  SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 3; SET tcp_keepalives_count = 3`;

/**
 * A lock that can be taken shows that its worker is gone. The second of grace covers a worker that has
 * only just started. Being interrupted is no fault of the job's, so the attempt is given back.
 */
const RECLAIM_JOBS = `
  UPDATE graphile_worker._private_jobs
  SET locked_by = NULL, locked_at = NULL, run_at = now(), attempts = greatest(attempts - 1, 0)
  WHERE locked_by <> $1 AND locked_at < now() - interval '1 second'
    AND pg_try_advisory_xact_lock(hashtextextended(locked_by, 0))`;

/** A new connection each time: after a failover, an old one can stay read-only for good. */
async function tryToConnect(databaseUrl: string): Promise<pg.Client | string> {
  let client: pg.Client | undefined;
  let obstacle: string;
  try {
    client = await connect(databaseUrl, "tallymark worker");
    await client.query(NOTICE_LOST_HOSTS);
    const { rows } = await client.query<{ transaction_read_only: string }>("SHOW transaction_read_only");
    if (rows[0].transaction_read_only === "off") return client;
    obstacle = "It is read-only.";
  } catch (error) {
    obstacle = (error as Error).message;
  }
  await client?.end();
  return obstacle;
}

/**
 * Shows the other workers that this one is alive, by a lock that ends with its connection. Left to itself,
 * the queue would wait four hours before handing on the jobs of a worker that was killed.
 */
export class WorkerPresence {
  private constructor(private readonly client: pg.Client) {}

  /** Waits for as long as the database is away or read-only. */
  static async open(databaseUrl: string, onLost: () => void): Promise<WorkerPresence> {
    let outcome = await tryToConnect(databaseUrl);
    if (typeof outcome === "string") console.error(`${process.title}: waiting for the database. ${outcome}`);
    while (typeof outcome === "string") {
      await sleep(RECONNECT_EVERY_MS);
      outcome = await tryToConnect(databaseUrl);
    }
    return new WorkerPresence(outcome.once("end", onLost));
  }

  async announce(workerId: string): Promise<void> {
    await this.client.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [workerId]);
  }

  /** Returns the jobs of workers that are gone to the queue, and says how many there were. */
  async reclaimJobs(ownWorkerId: string): Promise<number> {
    return (await this.client.query(RECLAIM_JOBS, [ownWorkerId])).rowCount ?? 0;
  }
}
