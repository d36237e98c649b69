import type { Count, Prisma } from "@/generated/prisma/client";
import { planRanking, rankDocuments } from "@/lib/sampling/ranking/rank-documents";
import { findFinishedChecks } from "@/lib/server/checks/read-checks";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { explainError } from "@/lib/server/errors/explain-error";
import { loadCountState } from "../counts/load-count-state";
import { loadPopulation } from "../counts/rounds/load-population";
import { Postponed } from "../counts/rounds/postpone-round";
import { packEntries } from "./entries";
import { queueRanking } from "./request-ranking";

const RETRY_MILLISECONDS = 1000;

async function rank(count: Count): Promise<Prisma.RankingUpdateManyMutationInput> {
  const state = await loadCountState(db, count);
  const plan = planRanking(state.plan) as unknown as Count["plan"];
  const { scorer } = await loadPopulation({ ...count, plan });
  const ranking = rankDocuments({
    state,
    checks: findFinishedChecks(count, state),
    scorer,
    seed: count.seed,
  });
  if (!ranking) {
    throw new AppError(
      "conflict",
      "The scorer has nothing to rank by, because the sample holds too few relevant documents, or too few others. Count again with more reviews, or with search terms as hints.",
    );
  }
  return { entries: packEntries(ranking), curve: ranking.curve ?? [], failure: null };
}

/** The worker's step: trains on all of a final count's calls, and stores every document's place. */
export async function makeRanking({ countId }: { countId: string }): Promise<void> {
  const where = { countId, entries: null };
  const count = await db.count.findUnique({ where: { id: countId } });
  if (!count || !(await db.ranking.count({ where }))) return;
  try {
    await db.ranking.updateMany({ where, data: await rank(count) });
  } catch (error) {
    if (error instanceof Postponed) return queueRanking(db, countId, RETRY_MILLISECONDS);
    const explained = explainError(error);
    // The queue tries again by itself once the database is back.
    if (explained.code === "unavailable") throw explained;
    await db.ranking.updateMany({ where, data: { failure: explained.message } });
  }
}
