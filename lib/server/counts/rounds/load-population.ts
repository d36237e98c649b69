import type { Count } from "@/generated/prisma/client";
import { sha256 } from "@/lib/record/chain";
import type { Population } from "@/lib/sampling/design";
import { buildCorpus, type Corpus } from "@/lib/scoring";
import { buildPopulation } from "@/lib/scoring/build-population";
import { prepared } from "@/lib/server/db/sql/prepared";
import { readFieldValues } from "@/lib/server/documents/read-field-values";
import { streamFeatures } from "@/lib/server/documents/stream-features";
import { readPlan } from "../load-count-state";
import { loadHintSources, loadPopulationIds } from "../population";

/** Features take about a kilobyte a document, so this bounds what a worker keeps. */
const MAX_CACHED_DOCUMENTS = 1_000_000;
/** A count's hints and groups take a few bytes a document. */
const MAX_CACHED_COUNTS = 8;

/** Counts of the very same documents, such as several questions about one matter, share their features. */
interface Entry {
  size: number;
  corpus?: Promise<Corpus>;
  populations: Map<string, Promise<Population>>;
}

/** By a hash of the documents' ids, least recently used first. Documents never change, so none is ever stale. */
const cache = new Map<string, Entry>();

function findEntry(documentIds: Int32Array): Entry {
  const key = sha256(new Uint8Array(documentIds.buffer));
  const entry = cache.get(key) ?? { size: documentIds.length, populations: new Map() };
  cache.delete(key);
  let total = [...cache.values()].reduce((sum, { size }) => sum + size, entry.size);
  for (const [otherKey, { size }] of cache) {
    if (total <= MAX_CACHED_DOCUMENTS) break;
    cache.delete(otherKey);
    total -= size;
  }
  cache.set(key, entry);
  return entry;
}

async function readPopulation(count: Count, documentIds: Int32Array, entry: Entry): Promise<Population> {
  const documents = { matterId: count.matterId, documentIds };
  return buildPopulation({
    plan: readPlan(count),
    groupBy: count.groupBy,
    hints: await loadHintSources(prepared, count.id),
    source: {
      size: count.populationSize,
      readCorpus: () =>
        (entry.corpus ??= buildCorpus(streamFeatures(documents)).catch((error: unknown) => {
          entry.corpus = undefined;
          throw error;
        })),
      readField: (field) => readFieldValues({ ...documents, field }),
    },
  });
}

/** The count's documents, ready to score. Loaded once in each worker, and kept between rounds. */
export async function loadPopulation(count: Count): Promise<Population> {
  const documentIds = await loadPopulationIds(count.id);
  const entry = findEntry(documentIds);
  const { populations } = entry;
  const population = populations.get(count.id) ?? readPopulation(count, documentIds, entry);
  populations.delete(count.id);
  populations.set(count.id, population);
  if (populations.size > MAX_CACHED_COUNTS) populations.delete([...populations.keys()][0]);
  population.catch(() => populations.delete(count.id));
  return population;
}
