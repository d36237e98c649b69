import { ApiClient } from "@/test/api-client";
import { expect, SLOW, test } from "../support/fixtures";
import { carryOut, type Kill, planKills } from "./kills";
import { query, Team } from "./team";

test.skip(process.platform !== "linux", "This test reads /proc.");

const KILLS = Number(process.env.TALLYMARK_TEST_KILLS ?? 50);
const SEED = process.env.TALLYMARK_TEST_SEED ?? "1";

test(`nothing acknowledged is lost or doubled through ${KILLS} kills`, SLOW, async ({ startServer }) => {
  test.setTimeout(300_000 + KILLS * 40_000);
  const server = await startServer({ echo: false });
  const team = await Team.gather(await ApiClient.setUp(server.setupUrl));
  const planned = planKills(KILLS, SEED);

  /** Repeats the work until every kill has been carried out. */
  async function underFire(kills: Kill[], work: () => Promise<void>) {
    const repeat = async () => {
      do await work();
      while (kills.length > 0);
    };
    await Promise.all([carryOut(kills, server, team), repeat()]);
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
