import type { Count } from "@/generated/prisma/client";
import { loadPopulationIds } from "@/lib/server/counts/population";
import { readExternalIds } from "@/lib/server/documents/read-field-values";
import { loadCorpus } from "./corpus";

/** By count. A population is frozen, and the live page asks several times a second. */
const known = new Map<string, number | null>();

/** The spam in a demo count's population by the corpus's labels; null if it holds other documents too. */
export async function countTrueRelevant({
  id,
  matterId,
}: Pick<Count, "id" | "matterId">): Promise<number | null> {
  if (!known.has(id)) {
    const corpus = await loadCorpus();
    const externalIds = await readExternalIds({ matterId, documentIds: await loadPopulationIds(id) });
    const labels = externalIds.map((externalId) => corpus.get(externalId)?.isSpam);
    known.set(id, labels.includes(undefined) ? null : labels.filter(Boolean).length);
  }
  return known.get(id) ?? null;
}
