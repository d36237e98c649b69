import { Prisma } from "@/generated/prisma/client";
import type { IntakeOptions } from "@/lib/intake/types";
import type { Transaction } from "@/lib/server/db/prisma/client";
import type { DocumentField } from "@/lib/server/documents/fields";
import { packFeatureBlock, unpackFeatureBlock } from "@/lib/server/features/feature-block";
import { tallyAgain } from "@/lib/server/overlays/tally-again";
import type { LockedImport } from "../lock-import";
import { selectShared } from "./check-removal";
import { listTablesWith, quote } from "./erase-rows";

async function moveFeatures(
  tx: Transaction,
  from: string,
  importId: string,
  kept: Set<number>,
): Promise<void> {
  const keys = await tx.featureBlock.findMany({
    where: { importId: from },
    select: { firstDocumentId: true, version: true },
  });
  for (const key of keys) {
    const { bytes, version } = await tx.featureBlock.delete({ where: { firstDocumentId_version: key } });
    const entries = [...unpackFeatureBlock(bytes)].filter(([id]) => kept.has(id));
    if (entries.length === 0) continue;
    const ids = entries.map(([id]) => id);
    const packed = packFeatureBlock(
      ids,
      entries.map(([, features]) => features),
    );
    await tx.featureBlock.create({
      data: { importId, version, firstDocumentId: ids[0], lastDocumentId: ids.at(-1)!, bytes: packed },
    });
  }
}

/**
 * Saves the documents that a later import brought too, which would otherwise vanish from under it. They become an
 * import of their own, because their ids do not lie in the later one's range.
 */
export async function keepShared(tx: Transaction, held: LockedImport): Promise<void> {
  const [{ list, names }] = await tx.$queryRaw<{ list: string; names: string[] }[]>`
    WITH shared AS (${selectShared(held)})
    SELECT (SELECT array_agg(DISTINCT id ORDER BY id) FROM shared)::text AS list,
      ARRAY(SELECT name FROM "Import" WHERE id IN (SELECT "otherId" FROM shared) ORDER BY "createdAt") AS names`;
  const ids = list.slice(1, -1).split(",").map(Number);
  const { fields, options } = await tx.import.findUniqueOrThrow({
    where: { id: held.id },
    omit: { preview: true },
  });
  const range = { firstDocumentId: ids[0], lastDocumentId: ids.at(-1)! };
  const { id: importId } = await tx.import.create({
    data: {
      ...range,
      matterId: held.matterId,
      name: `Kept for ${names[0]}${names.length > 1 ? " and others" : ""}`,
      isRemainder: true,
      options: (options as IntakeOptions).topLevelOnly ? { topLevelOnly: true } : {},
      readersVersion: held.readersVersion,
      status: "done",
      progress: 1,
      itemsRead: ids.length,
      loaded: ids.length,
      finishedAt: held.finishedAt,
    },
  });
  const kept = Prisma.sql`(SELECT unnest(${list}::text::int[]))`;
  await tx.$executeRaw`UPDATE "Document" SET "importId" = ${importId}::uuid WHERE id IN ${kept}`;
  for (const { name, columns } of await listTablesWith(tx, "importId", "documentId")) {
    const values = columns.map((column) =>
      column.name === "importId" ? Prisma.sql`${importId}::uuid` : quote(column.name),
    );
    // Some of these tables refuse an update.
    await tx.$executeRaw`
      WITH moved AS (DELETE FROM ${quote(name)} WHERE "importId" = ${held.id}::uuid AND "documentId" IN ${kept} RETURNING *)
      INSERT INTO ${quote(name)} SELECT ${Prisma.join(values)} FROM moved`;
  }
  await moveFeatures(tx, held.id, importId, new Set(ids));
  const ranges = [{ ...range, importId, documents: ids.length }];
  await tallyAgain(tx, { ranges, names: (fields as DocumentField[]).map(({ name }) => name) });
}
