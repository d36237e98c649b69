import type { FeaturesVersion } from "@/lib/sampling/methods";
import { FEATURE_EXTRACTORS, type FeatureSource } from "@/lib/scoring";
import { packFeatureBlock } from "./feature-block";

export interface BlockSource {
  version: FeaturesVersion;
  documentIds: number[];
  documents: Required<FeatureSource>[];
}

/** Part of a block's bytes. Parts join end to end. */
export function extractBlock({ version, documentIds, documents }: BlockSource): Uint8Array<ArrayBuffer> {
  return packFeatureBlock(
    documentIds,
    documents.map((document) => FEATURE_EXTRACTORS[version](document)),
  );
}
