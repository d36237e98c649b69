import type { FeatureBlock } from "@/generated/prisma/client";
import type { FeaturesVersion } from "@/lib/sampling/methods";
import { resumeRounds } from "@/lib/server/counts/rounds/postpone-round";
import { db } from "@/lib/server/db/prisma/client";
import { announceChange } from "@/lib/server/live/announce-change";
import { giveWay } from "@/lib/server/queue/give-way";
import { extractBlock } from "./extract-block";
import type { Extraction } from "./measure-extraction";
import { queueExtraction } from "./request-extraction";

/** A few seconds' work. The job then goes to the back of the queue, so that imports need not wait for it all. */
const BLOCKS_PER_JOB = 20;
const DOCUMENTS_PER_QUERY = 100;

type Run = Pick<FeatureBlock, "importId" | "firstDocumentId" | "lastDocumentId">;

function listMissingRuns({ matterId, version }: Extraction): Promise<Run[]> {
  return db.$queryRaw<Run[]>`
    SELECT "importId", "firstDocumentId", "lastDocumentId" FROM "FeatureBlock"
    WHERE "importId" IN (SELECT id FROM "Import" WHERE "matterId" = ${matterId}::uuid)
    GROUP BY 1, 2, 3 HAVING NOT bool_or(version = ${version}::int) ORDER BY 2`;
}

async function extractRun(run: Run, version: FeaturesVersion): Promise<void> {
  const parts: Uint8Array[] = [];
  for (let after = run.firstDocumentId - 1; after < run.lastDocumentId;) {
    const documents = await db.document.findMany({
      where: { importId: run.importId, id: { gt: after, lte: run.lastDocumentId } },
      select: { id: true, text: true, subject: true, from: true, custodian: true },
      orderBy: { id: "asc" },
      take: DOCUMENTS_PER_QUERY,
    });
    // Its matter has been deleted.
    if (documents.length === 0) return;
    parts.push(extractBlock({ version, documentIds: documents.map(({ id }) => id), documents }));
    after = documents[documents.length - 1].id;
    await giveWay();
  }
  await db.featureBlock.createMany({
    data: { ...run, version, bytes: Buffer.concat(parts) },
    skipDuplicates: true,
  });
}

/**
 * Adds a version of the features to a matter's documents, beside those that they have. Each block is saved by
 * itself, so a job that is killed goes on from the last.
 */
export async function extractFeatures(extraction: Extraction & { version: FeaturesVersion }): Promise<void> {
  const { matterId, version } = extraction;
  const missing = await listMissingRuns(extraction);
  for (const run of missing.slice(0, BLOCKS_PER_JOB)) await extractRun(run, version);
  if (missing.length > BLOCKS_PER_JOB) await queueExtraction(extraction);
  await resumeRounds();
  const counts = await db.count.findMany({ where: { matterId, status: "running" }, select: { id: true } });
  for (const { id } of counts) await announceChange(db, id);
}
