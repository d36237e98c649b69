import type { Count } from "@/generated/prisma/client";
import { PRODUCED } from "@/lib/sampling/validation";
import { loadPiles, loadPopulationIds } from "@/lib/server/counts/population";
import { readExternalIds } from "@/lib/server/documents/read-field-values";
import { loadCorpus } from "./corpus";

interface Truth {
  /** Null if the population holds other documents than the corpus's. */
  trueCount: number | null;
  /** In a validation, how many of them were withheld. */
  trueMissed: number | null;
}

/** By count. A population is frozen, and the live page asks several times a second. */
const known = new Map<string, Truth>();

async function readTruth({ id, matterId }: Pick<Count, "id" | "matterId">): Promise<Truth> {
  const corpus = await loadCorpus();
  const externalIds = await readExternalIds({ matterId, documentIds: await loadPopulationIds(id) });
  const labels = externalIds.map((externalId) => corpus.get(externalId)?.isSpam);
  if (labels.includes(undefined)) return { trueCount: null, trueMissed: null };
  const piles = await loadPiles(id);
  return {
    trueCount: labels.filter(Boolean).length,
    trueMissed: piles && labels.filter((isSpam, index) => isSpam && piles[index] !== PRODUCED).length,
  };
}

/** The spam in a demo count's population, by the corpus's labels. */
export async function countTrueRelevant(count: Pick<Count, "id" | "matterId">): Promise<Truth> {
  const truth = known.get(count.id) ?? (await readTruth(count));
  known.set(count.id, truth);
  return truth;
}
