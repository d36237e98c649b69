/** The features that this process has in memory. An entry is of one revision of the text, so none is ever stale. */
import { sha256 } from "@/lib/record/chain";
import { buildCorpus, type Corpus } from "@/lib/scoring";
import { type FeatureList, streamFeatures } from "./stream-features";

/** Features take up to a kilobyte a document. A larger population keeps fewer terms, and takes no more. */
const HEAVIEST = 1_000_000;
/** Enough for small counts beside the largest, so that they do not keep pushing it out. */
const ROOM = 1_250_000;
/** A vocabulary and its topics weigh as much as this many documents. */
const LIGHTEST = 10_000;
/** Fewer than the worker has slots for counts. */
const MAX_AWAITED_LOADS = 3;
const IN_USE_MILLISECONDS = 30 * 60_000;

interface Entry {
  weight: number;
  corpus: Promise<Corpus>;
  /** "awaited" is loading with a job waiting for it. */
  stage: "loading" | "awaited" | "loaded";
  /** When a count last asked for it; 0 if none has. */
  usedAt: number;
  stop: AbortController;
}

/** Counts of the very same documents, such as several questions about one matter, share an entry. */
const cache = new Map<string, Entry>();

function nameEntry({ matterId, documentIds, version, textRevision = 0 }: FeatureList): string {
  return `${matterId}:${version}:${textRevision}:${sha256(new Uint8Array(Int32Array.from(documentIds).buffer))}`;
}

function sumWeights(entries: Entry[]): number {
  return entries.reduce((sum, { weight }) => sum + weight, 0);
}

/** Starts a load, and drops the least recently used to make room. Nothing if that would take one to be kept. */
function admit(list: FeatureList, key: string, isKept: (entry: Entry) => boolean): Entry | undefined {
  const weight = Math.min(HEAVIEST, Math.max(LIGHTEST, list.documentIds.length));
  if (weight + sumWeights([...cache.values()].filter(isKept)) > ROOM) return undefined;
  for (const [otherKey, other] of [...cache].sort(([, a], [, b]) => a.usedAt - b.usedAt)) {
    if (weight + sumWeights([...cache.values()]) <= ROOM) break;
    if (isKept(other)) continue;
    other.stop.abort();
    cache.delete(otherKey);
  }
  const stop = new AbortController();
  const corpus = buildCorpus(streamFeatures(list, stop.signal));
  const entry: Entry = { weight, corpus, stage: "loading", usedAt: 0, stop };
  cache.set(key, entry);
  corpus.then(
    () => (entry.stage = "loaded"),
    () => cache.get(key) === entry && cache.delete(key),
  );
  return entry;
}

function isAwaited({ stage }: Entry): boolean {
  return stage === "awaited";
}

/** Null if the caller would only wait beside another job, for this load or for room: it must come back later. */
export async function loadCorpus(list: FeatureList): Promise<Corpus | null> {
  const key = nameEntry(list);
  let entry = cache.get(key);
  if (entry?.stage !== "loaded") {
    if (entry?.stage === "awaited") return null;
    if ([...cache.values()].filter(isAwaited).length >= MAX_AWAITED_LOADS) return null;
    entry ??= admit(list, key, isAwaited);
    if (!entry) return null;
    entry.stage = "awaited";
  }
  entry.usedAt = Date.now();
  return entry.corpus;
}

/**
 * Loads what a count will ask for, or without `isCertain` what one may. Null if there is no room beside the
 * features that are in use.
 */
export async function preloadCorpus(list: FeatureList, isCertain: boolean): Promise<Corpus | null> {
  const key = nameEntry(list);
  const isInUse = (entry: Entry): boolean =>
    isAwaited(entry) || Date.now() - entry.usedAt < IN_USE_MILLISECONDS;
  const entry = cache.get(key) ?? admit(list, key, isInUse);
  if (entry && isCertain) entry.usedAt = Date.now();
  // Should it fail, the count that needs it tries again and says why.
  return entry?.corpus.catch(() => null) ?? null;
}
