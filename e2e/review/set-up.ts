import { expect, type Page } from "@playwright/test";
import type { NewCountInput } from "@/lib/server/counts/start/new-count-schema";
import { startCount } from "@/lib/server/counts/start/start-count";
import { db } from "@/lib/server/db/prisma/client";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { buildCollection } from "@/test/builders/counts";
import { addDocuments, type DocumentSketch } from "@/test/builders/documents";
import { gatherTeam } from "@/test/builders/review";
import { createMatter, signIn } from "../support/people";
import { currentDocumentId } from "../support/review";

/** By default a simple random sample of 12, drawn by the shared server's worker, with two reviewers. */
export async function setUpCount({
  documents = buildCollection(40),
  ...input
}: Partial<NewCountInput> & { documents?: DocumentSketch[] } = {}) {
  const manager = await createMatter();
  await addDocuments(manager.matterId, documents);
  const countId = await startCount({
    matterId: manager.matterId,
    actorId: manager.actor.id,
    input: { question: "Is it about the pipeline?", method: "srs", budget: 12, ...input },
  });
  await expect.poll(() => db.round.count({ where: { countId } })).toBeGreaterThan(0);
  return { ...(await gatherTeam({ countId, manager })), room: `/review/${countId}` };
}

/** Returns the first document's id. */
export async function enterRoom(page: Page, person: MatterAccess, url: string) {
  await signIn(page, person);
  await page.goto(url);
  return currentDocumentId(page);
}

/** What the database holds, in order, as "DOC-00001 first relevant". */
export async function listDecisions(countId: string) {
  const rows = await db.$queryRaw<{ line: string }[]>`
    SELECT concat_ws(' ', o."externalId", c.kind, coalesce(c.outcome::text, 'undone')) AS line
    FROM "Decision" c JOIN "Draw" d ON d.id = c."drawId" JOIN "Document" o ON o.id = d."documentId"
    WHERE c."countId" = ${countId}::uuid ORDER BY c.sequence`;
  return rows.map(({ line }) => line);
}
