import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { readProcess } from "@/lib/cli/process-table";
import { createRandom, deriveSeed, shuffle } from "@/lib/sampling/random";
import { withConnection } from "@/lib/server/db/sql/connect";
import { type TallymarkProcess, waitFor } from "@/test/tallymark-process";
import { listDescendants, waitUntilGone } from "./processes";
import type { Team } from "./team";

const TARGETS = ["web", "worker", "postgres"] as const;
const PHASES = ["import", "design", "review"] as const;

export interface Kill {
  target: (typeof TARGETS)[number];
  phase: (typeof PHASES)[number];
  /** From 0 to 1: how far into the phase it comes. */
  lateness: number;
}

/** Every target in every phase, as evenly as the number allows, in a seeded order. */
export function planKills(length: number, seed: string): Kill[] {
  const random = createRandom(deriveSeed("0".repeat(64), seed), "kills");
  const kills = Array.from({ length }, (_, index) => ({
    target: TARGETS[index % 3],
    phase: PHASES[Math.floor(index / 3) % 3],
    lateness: random.uniform(),
  }));
  return shuffle(kills, random);
}

/** A job that a killed worker still holds does not count. */
async function isRunning(client: pg.Client, task: string) {
  const { rowCount } = await client.query(
    `SELECT FROM graphile_worker.jobs WHERE task_identifier = $1 AND hashtextextended(locked_by, 0) IN
       (SELECT (classid::bigint << 32) | objid::bigint FROM pg_locks WHERE locktype = 'advisory')`,
    [task],
  );
  return rowCount! > 0;
}

async function isStoringRound(client: pg.Client) {
  const { rowCount } = await client.query(
    `SELECT FROM pg_locks WHERE relation = '"Round"'::regclass AND NOT granted`,
  );
  return rowCount! > 0;
}

/** Unlike `waitFor`, this gives up when the connection is lost. */
async function until(check: () => Promise<boolean>) {
  const deadline = Date.now() + 120_000;
  while (!(await check())) {
    if (Date.now() > deadline) throw new Error("The moment did not come.");
    await sleep(25);
  }
}

/** Each waits for a moment in its phase, and says whether the phase is still under way. */
const MOMENTS: Record<Kill["phase"], (client: pg.Client, kill: Kill, team: Team) => Promise<boolean>> = {
  async import(client, { lateness }) {
    await until(() => isRunning(client, "load-import"));
    await sleep(300 * lateness);
    return isRunning(client, "load-import");
  },
  async design(client, { lateness }) {
    // A design takes milliseconds. The lock keeps the round from being stored before the kill has landed.
    await client.query('BEGIN; LOCK "Round" IN SHARE MODE');
    await until(() => (lateness < 0.3 ? isRunning(client, "draw-round") : isStoringRound(client)));
    return true;
  },
  async review(_, { lateness }, team) {
    const before = team.acknowledged.size;
    await until(async () => team.acknowledged.size > before);
    await sleep(50 * lateness);
    return true;
  },
};

function findVictim(server: TallymarkProcess, { target, phase }: Kill) {
  if (target === "postgres") return readProcess(server.postgresPid) && server.postgresPid;
  const title =
    target === "web" ? "tallymark web" : `tallymark worker (${phase === "import" ? "imports" : "counts"}`;
  return listDescendants(server.child.pid!).find((child) => child.title.startsWith(title))?.pid;
}

/** Takes each kill off the list once it has landed, on a process of this server, during its phase. */
export async function carryOut(kills: Kill[], server: TallymarkProcess, team: Team) {
  for (; kills.length > 0; kills.shift()) {
    const [kill] = kills;
    const attempt = async (client: pg.Client) => {
      const victim = (await MOMENTS[kill.phase](client, kill, team)) && findVictim(server, kill);
      return victim && process.kill(victim, "SIGKILL") && victim;
    };
    const victim = await waitFor(`a moment for ${JSON.stringify(kill)}`, () =>
      withConnection(server.databaseUrl, attempt),
    );
    await waitUntilGone([victim]);
  }
}
