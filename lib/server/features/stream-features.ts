import type { FeaturesVersion } from "@/lib/sampling/methods";
import { db } from "@/lib/server/db/prisma/client";
import { copyFeatureBlockOut } from "@/lib/server/db/sql/bulk/feature-blocks";
import type { DocumentList } from "@/lib/server/documents/read-field-values";
import { unpackFeatureBlock } from "./feature-block";
import { readRevisedFeatures } from "./revised-features";

export interface FeatureList extends DocumentList {
  version: FeaturesVersion;
  /** Recognised text counts up to this revision. Without it, only the imported text does. */
  textRevision?: number;
}

/** Each document's stored features, in the order of the ids, which must ascend. */
export async function* streamFeatures(
  { matterId, documentIds, version, textRevision = 0 }: FeatureList,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const blocks = await db.featureBlock.findMany({
    where: { version, import: { matterId } },
    select: { firstDocumentId: true, lastDocumentId: true },
    orderBy: { firstDocumentId: "asc" },
  });
  let next = 0;
  for (const { firstDocumentId, lastDocumentId } of blocks) {
    if (next === documentIds.length || documentIds[next] > lastDocumentId) continue;
    signal?.throwIfAborted();
    const bytes = await copyFeatureBlockOut({ firstDocumentId, version });
    const revised = await readRevisedFeatures({
      firstDocumentId,
      lastDocumentId,
      matterId,
      textRevision,
      version,
    });
    for (const [documentId, features] of bytes ? unpackFeatureBlock(bytes) : []) {
      if (documentId !== documentIds[next]) continue;
      next++;
      yield revised.get(documentId) ?? features;
    }
  }
  if (next < documentIds.length) throw new Error("A document has no features, or the ids do not ascend.");
}
