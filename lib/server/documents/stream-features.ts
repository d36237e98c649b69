import { db } from "@/lib/server/db/prisma/client";
import { copyBytesOut } from "@/lib/server/db/sql/bulk/copy-bytes-out";
import { unpackFeatureBlock } from "./feature-block";
import type { DocumentList } from "./read-field-values";

/** Each document's stored features, in the order of the ids, which must ascend. */
export async function* streamFeatures({ matterId, documentIds }: DocumentList): AsyncGenerator<Uint8Array> {
  const blocks = await db.featureBlock.findMany({
    where: { import: { matterId } },
    select: { firstDocumentId: true, lastDocumentId: true },
    orderBy: { firstDocumentId: "asc" },
  });
  let next = 0;
  for (const { firstDocumentId, lastDocumentId } of blocks) {
    if (next === documentIds.length || documentIds[next] > lastDocumentId) continue;
    const bytes = await copyBytesOut(
      `SELECT bytes FROM "FeatureBlock" WHERE "firstDocumentId" = ${firstDocumentId}`,
    );
    for (const [documentId, features] of bytes ? unpackFeatureBlock(bytes) : []) {
      if (documentId !== documentIds[next]) continue;
      next++;
      yield features;
    }
  }
  if (next < documentIds.length) throw new Error("A document has no features, or the ids do not ascend.");
}
