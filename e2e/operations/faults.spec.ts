import { setTimeout as sleep } from "node:timers/promises";
import { createRandom, deriveSeed, shuffle } from "@/lib/sampling/random";
import { ApiClient } from "@/test/api-client";
import { type TallymarkProcess, waitFor } from "@/test/tallymark-process";
import { expect, test } from "../support/fixtures";
import { listDescendants, waitUntilGone } from "./processes";
import { query, Team } from "./team";

test.skip(process.platform !== "linux", "This test reads /proc.");

const KILLS = Number(process.env.TALLYMARK_TEST_KILLS ?? 50);
const SEED = process.env.TALLYMARK_TEST_SEED ?? "1";
const TARGETS = ["web", "worker", "postgres"] as const;
const PHASES = ["import", "design", "review"] as const;

interface Kill {
  target: (typeof TARGETS)[number];
  phase: (typeof PHASES)[number];
  delayMs: number;
}

/** Every target in every phase, as evenly as the number allows, in a seeded order. */
function planKills(): Kill[] {
  const random = createRandom(deriveSeed("0".repeat(64), SEED), "kills");
  const kills = Array.from({ length: KILLS }, (_, index) => ({
    target: TARGETS[index % 3],
    phase: PHASES[Math.floor(index / 3) % 3],
    delayMs: random.integer(40),
  }));
  shuffle(kills, random);
  return kills;
}

/** Whether a live worker is at this task. A job that a killed worker still holds does not count. */
async function isRunning(server: TallymarkProcess, task: string) {
  const jobs = await query(
    server.databaseUrl,
    `SELECT FROM graphile_worker.jobs WHERE task_identifier = $1 AND hashtextextended(locked_by, 0) IN
       (SELECT (classid::bigint << 32) | objid::bigint FROM pg_locks WHERE locktype = 'advisory')`,
    [task],
  );
  return jobs.length > 0;
}

function findVictim(server: TallymarkProcess, { target, phase }: Kill) {
  const title =
    target === "web" ? "tallymark web" : `tallymark worker (${phase === "import" ? "imports" : "counts"}`;
  return listDescendants(server.child.pid!).find((child) =>
    target === "postgres" ? child.pid === server.postgresPid : child.title.startsWith(title),
  )?.pid;
}

/** Carries out each kill at a moment when its phase is under way. */
async function strike(server: TallymarkProcess, team: Team, kills: Kill[]) {
  while (kills.length > 0) {
    const kill = kills[0];
    const decisions = team.acknowledged.size;
    const isUnderWay = {
      import: () => isRunning(server, "load-import"),
      design: () => isRunning(server, "draw-round"),
      review: async () => team.acknowledged.size > decisions,
    }[kill.phase];
    const victim = await waitFor(`a moment for ${JSON.stringify(kill)}`, async () => {
      const pid = findVictim(server, kill);
      return (await isUnderWay()) && pid;
    });
    await sleep(kill.delayMs);
    try {
      process.kill(victim, "SIGKILL");
    } catch {
      // It ended by itself in the meantime, after the last kill.
      continue;
    }
    await waitUntilGone([victim]);
    kills.shift();
  }
}

test(`nothing acknowledged is lost or doubled through ${KILLS} kills`, async ({ startServer }) => {
  test.setTimeout(120_000 + KILLS * 15_000);
  const server = await startServer({ echo: false });
  const team = await Team.gather(await ApiClient.setUp(server.setupUrl));
  const planned = planKills();

  /** Repeats the work until every kill has been carried out. */
  async function underFire(kills: Kill[], work: () => Promise<void>) {
    const repeat = async () => {
      do await work();
      while (kills.length > 0);
    };
    await Promise.all([strike(server, team, kills), repeat()]);
  }

  try {
    await underFire(
      planned.filter(({ phase }) => phase === "import"),
      () => team.importDocuments(3000),
    );
    await underFire(
      planned.filter(({ phase }) => phase !== "import"),
      async () => team.review(await team.startCount(150)),
    );

    // A request that was repeated after its answer was lost may have started a count of its own.
    const { counts } = await team.manager.get<{ counts: { id: string }[] }>(
      `/matters/${team.matterId}/counts`,
    );
    for (const { id } of counts) {
      await team.review(id);
      await team.finish(id, server.databaseUrl);
    }
    await team.expectDecisionsKept(server.databaseUrl);
    expect(await query(server.databaseUrl, `SELECT count(*)::int FROM "Document"`)).toEqual([
      { count: team.documents },
    ]);
    expect(server.output).not.toContain("next week");
    console.log(
      `${KILLS} kills, ${team.documents} documents, ${counts.length} counts, ${team.acknowledged.size} decisions`,
    );
  } catch (error) {
    console.error(server.output);
    throw error;
  }
});
