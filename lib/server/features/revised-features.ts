import type { FeaturesVersion } from "@/lib/sampling/methods";
import { FEATURE_EXTRACTORS } from "@/lib/scoring";
import { db } from "@/lib/server/db/prisma/client";

interface RevisedRun {
  firstDocumentId: number;
  lastDocumentId: number;
  matterId: string;
  textRevision: number;
  version: FeaturesVersion;
}

async function extractAnew(
  documentId: number,
  revision: number,
  version: FeaturesVersion,
): Promise<Uint8Array> {
  const { text } = await db.textRevision.findUniqueOrThrow({
    where: { documentId_revision: { documentId, revision } },
    select: { text: true },
  });
  const fields = await db.document.findUniqueOrThrow({
    where: { id: documentId },
    select: { subject: true, from: true, custodian: true },
  });
  return FEATURE_EXTRACTORS[version]({ ...fields, text });
}

/** By document, the features of recognised text, which stand in for those that the import stored. */
export async function readRevisedFeatures(run: RevisedRun): Promise<Map<number, Uint8Array>> {
  const revised = new Map<number, Uint8Array>();
  if (run.textRevision === 0) return revised;
  const rows = await db.$queryRaw<{ id: number; revision: number; stored: number; features: string }[]>`
    SELECT DISTINCT ON ("documentId") "documentId" AS id, revision, "featuresVersion" AS stored,
      encode(features, 'hex') AS features
    FROM "TextRevision"
    WHERE "documentId" BETWEEN ${run.firstDocumentId}::int AND ${run.lastDocumentId}::int
      AND "matterId" = ${run.matterId}::uuid AND revision <= ${run.textRevision}::int
    ORDER BY "documentId", revision DESC`;
  for (const { id, revision, stored, features } of rows) {
    const isStored = stored === run.version;
    revised.set(id, isStored ? Buffer.from(features, "hex") : await extractAnew(id, revision, run.version));
  }
  return revised;
}
