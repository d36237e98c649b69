import { db } from "@/lib/server/db/prisma/client";
import { WORTH_PRELOADING } from "@/lib/server/features/preload-features";
import { requestNewestFeatures } from "@/lib/server/features/request-extraction";
import { requestMissingIndexes } from "@/lib/server/search/request-indexing";
import { preloadPopulation } from "./load-population";
import { trackDesign } from "./track-design";

const RECENT_MILLISECONDS = 7 * 24 * 3600_000;

/** When a worker starts, loads the features of the counts that are under way, the last to draw first. */
export async function resumeCounts(): Promise<void> {
  await requestNewestFeatures();
  await requestMissingIndexes();
  const rounds = await db.round.findMany({
    where: {
      createdAt: { gt: new Date(Date.now() - RECENT_MILLISECONDS) },
      count: {
        status: "running",
        fullyDrawn: false,
        designError: null,
        // A load that killed the last worker must not kill each new one as it starts.
        unfinishedDesigns: 0,
        populationSize: { gte: WORTH_PRELOADING },
      },
    },
    distinct: "countId",
    orderBy: { createdAt: "desc" },
    select: { count: true },
  });
  for (const { count } of rounds) await trackDesign(count.id, () => preloadPopulation(count));
}
