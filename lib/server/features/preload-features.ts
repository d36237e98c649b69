/** A count's first round needs its features, and a million documents' take seconds to load. So they load ahead. */
import { FEATURE_VERSION } from "@/lib/scoring";
import { getTopics } from "@/lib/scoring/topics";
import { db } from "@/lib/server/db/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";
import { type MatterScope, type Scope, scopeSchema } from "@/lib/server/documents/scope";
import { selectDocuments } from "@/lib/server/documents/select-documents";
import { freezeText } from "@/lib/server/ocr/text-revisions";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { preloadCorpus } from "./corpus-cache";
import { measureExtraction } from "./measure-extraction";
import type { FeatureList } from "./stream-features";

/** Fewer documents load in a moment. */
export const WORTH_PRELOADING = 20_000;
/** Someone who is still choosing a scope replaces the request. */
const CHOOSING_MILLISECONDS = 1500;

interface PreloadRequest {
  matterId: string;
  /** By default, the whole matter. */
  scope?: Scope;
  /** How many documents that is, at least. */
  documents: number;
}

/** Call it when a count of these documents has become likely. */
export async function requestPreload(
  tx: RawQueries,
  { matterId, scope, documents }: PreloadRequest,
): Promise<void> {
  if (documents < WORTH_PRELOADING) return;
  await enqueueJob(tx, {
    task: "preload-features",
    payload: { matterId, scope: JSON.stringify(scope ?? scopeSchema.parse({})) },
    key: `preload-features:${matterId}`,
    delayMilliseconds: scope ? CHOOSING_MILLISECONDS : 0,
    maxAttempts: 1,
  });
}

/** Resolves when they are in memory, or when it is clear that they will not be. */
export async function preloadFeatures(list: FeatureList, isCertain = false): Promise<void> {
  const corpus = await preloadCorpus(list, isCertain);
  if (corpus) getTopics(corpus);
}

/** Only starts the load, so that it takes none of the worker's slots. */
export async function preloadScope({ matterId, scope }: MatterScope): Promise<void> {
  const { documentIds } = await selectDocuments({ matterId, scope });
  if (documentIds.length === 0) return;
  const textRevision = (await freezeText(db, { matterId, documentIds }))?.revision;
  const list = {
    matterId,
    documentIds: Int32Array.from(documentIds),
    version: FEATURE_VERSION,
    textRevision,
  };
  if ((await measureExtraction(list)) === 1) preloadFeatures(list).catch(() => {});
}
