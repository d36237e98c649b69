import { z } from "zod";
import { type Import, Prisma } from "@/generated/prisma/client";
import type { OverlayAccount } from "@/lib/intake/overlay/types";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { withinRange } from "@/lib/server/documents/scope-query";
import { BULKY } from "../get-import";
import { type LockedImport, refuseInThisState } from "../lock-import";
import { selectHashes } from "../select-hashes";

export const removalSchema = z.object({
  documents: z.int().describe("How many it stored or, if it is an overlay, matched."),
  shared: z.int().describe("Those that a later import brought too, and did not store again."),
  counts: z
    .array(z.object({ id: z.guid(), question: z.string() }))
    .describe("These use it, so it cannot be removed."),
});
export type Removal = z.infer<typeof removalSchema>;

export function countDocuments({ loaded, duplicates, repeats, account }: LockedImport): number {
  return (account as OverlayAccount | null)?.matched ?? loaded + duplicates - repeats;
}

/** For a query of "Document": its documents. */
export function storedBy({ id, firstDocumentId, lastDocumentId }: LockedImport): Prisma.Sql {
  if (firstDocumentId === null || lastDocumentId === null) return Prisma.sql`false`;
  return withinRange({ importId: id, firstDocumentId, lastDocumentId });
}

function selectRepeaters({ id, matterId }: Pick<Import, "id" | "matterId">): Prisma.Sql {
  return Prisma.sql`
    SELECT id FROM "Import" WHERE "matterId" = ${matterId}::uuid AND id <> ${id}::uuid AND status = 'done' AND repeats > 0`;
}

/** Each of its documents that another import would have stored, with that import. */
export function selectShared(held: LockedImport): Prisma.Sql {
  // The same files under other names gave other ids, which no exception ties to these documents.
  return Prisma.sql`
    SELECT stored.id, repeat."importId" AS "otherId"
    FROM (SELECT id, "externalId" FROM "Document" WHERE ${storedBy(held)}) AS stored
    JOIN "ImportException" AS repeat USING ("externalId")
    WHERE repeat.code = 'already_loaded' AND repeat."importId" IN (${selectRepeaters(held)})
    UNION
    SELECT stored.id, other.id FROM (${selectRepeaters(held)}) AS other, (SELECT id FROM "Document" WHERE ${storedBy(held)}) AS stored
    WHERE ${selectHashes(Prisma.sql`other.id`)} = ${selectHashes(Prisma.sql`${held.id}::uuid`)}`;
}

/** The counts, abandoned ones too, whose population has a document of one of these imports. */
export function findCountsOver(
  tx: Transaction,
  matterId: string,
  importIds: string[],
): Promise<Removal["counts"]> {
  return tx.$queryRaw`
    SELECT id, question FROM "Count" JOIN "AuditEvent" AS started ON started.chain = 'count:' || id AND sequence = 1
    WHERE "Count"."matterId" = ${matterId}::uuid AND jsonb_exists_any(started.data -> 'importIds', ${importIds}::text[])
    ORDER BY "createdAt"`;
}

export async function assessRemoval(tx: Transaction, held: LockedImport): Promise<Removal> {
  const { id, matterId, kind, revision } = held;
  const documents = countDocuments(held);
  if (kind === "overlay") {
    const where = { matterId, fieldsRevision: { gte: revision ?? 0 } };
    const select = { id: true, question: true };
    const counts =
      revision === null ? [] : await tx.count.findMany({ where, select, orderBy: { createdAt: "asc" } });
    return { documents, shared: 0, counts };
  }
  const [{ shared }] = await tx.$queryRaw<{ shared: number }[]>`
    SELECT count(DISTINCT id)::int AS shared FROM (${selectShared(held)}) AS shared`;
  return { documents, shared, counts: await findCountsOver(tx, matterId, [id]) };
}

/** What removing a finished import would do, and what stands in its way. */
export async function checkRemoval(importId: string): Promise<Removal> {
  const held = await db.import.findUniqueOrThrow({ where: { id: importId }, omit: BULKY });
  if (held.status !== "done") throw refuseInThisState(held);
  return assessRemoval(db, held);
}
