import { extractFeatures } from "@/lib/scoring";
import { packFeatureBlock } from "@/lib/server/documents/feature-block";

export interface BlockSource {
  documentIds: number[];
  documents: Required<Parameters<typeof extractFeatures>[0]>[];
}

export function extractBlock({ documentIds, documents }: BlockSource): Uint8Array<ArrayBuffer> {
  return packFeatureBlock(
    documentIds,
    documents.map((document) => extractFeatures(document)),
  );
}
