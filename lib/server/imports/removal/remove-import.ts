import { z } from "zod";
import { Prisma } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { rewindListing } from "@/lib/server/ocr/list-scans";
import { findOverlaidImports, tallyAgain } from "@/lib/server/overlays/tally-again";
import { surveyPopulations } from "@/lib/server/reports/survey/survey-population";
import { requestIndexing } from "@/lib/server/search/request-indexing";
import type { SetAside } from "../events";
import { BULKY, getImport, type ImportView } from "../get-import";
import { waitForStartingCounts } from "../hold-imports";
import { withMatterLoad } from "../load/with-matter-load";
import { type LockedImport, refuseInThisState } from "../lock-import";
import { requestTidying } from "../tidy-import";
import { assessRemoval, findCountsOver, type Removal, selectShared, storedBy } from "./check-removal";
import { eraseDocuments, eraseImportRows } from "./erase-rows";
import { keepShared } from "./keep-shared";
import { reasonSchema } from "./leave-out-import";

/** By then, a job that was working on its documents has written its last row. */
const TIDY_AFTER_MILLISECONDS = 120_000;

export const removeImportSchema = z.strictObject({
  reason: reasonSchema,
  keepShared: z.boolean().default(true).describe("Keep the documents that a later import brought too."),
});

function refuseIfUsed([count, ...others]: Removal["counts"], mend: string): void {
  if (!count) return;
  const which = `“${count.question}”${others.length > 0 ? ` and ${others.length} more` : ""}`;
  throw new AppError("conflict", `A count rests on this import (${which}), so it cannot be removed. ${mend}`);
}

/** The earliest copy that is left becomes the one that the others are duplicates of. */
async function promoteDuplicates(tx: Transaction, held: LockedImport): Promise<void> {
  await tx.$executeRaw`
    WITH orphan AS (
      SELECT id, min(id) OVER (PARTITION BY "duplicateOfId") AS first FROM "Document"
      WHERE "matterId" = ${held.matterId}::uuid AND id > ${held.firstDocumentId}::int AND "importId" <> ${held.id}::uuid
        AND "duplicateOfId" IN (SELECT id FROM "Document" WHERE ${storedBy(held)}))
    UPDATE "Document" SET "duplicateOfId" = nullif(first, orphan.id) FROM orphan WHERE "Document".id = orphan.id`;
}

async function erase(tx: Transaction, held: LockedImport, kept: number): Promise<void> {
  const { id, matterId, revision, overlaidFields } = held;
  // Before its rows, as the jobs that write them do.
  await tx.$executeRaw`SELECT FROM "Import" WHERE id = ${id}::uuid FOR UPDATE`;
  const ranges = revision === null ? [] : await findOverlaidImports(tx, { matterId, revision });
  if (kept > 0) await keepShared(tx, held);
  if (held.firstDocumentId !== null) {
    await promoteDuplicates(tx, held);
    await eraseDocuments(tx, storedBy(held));
  }
  await eraseImportRows(tx, id);
  await tallyAgain(tx, { ranges, names: overlaidFields });
  if (held.uploadId) await tx.storedFile.deleteMany({ where: { id: held.uploadId } });
  const nothing = {
    uploadId: null,
    resumeKey: null,
    firstDocumentId: null,
    lastDocumentId: null,
    leftOutAt: null,
  };
  await tx.import.update({
    where: { id },
    data: {
      ...nothing,
      status: "removed",
      options: {},
      preview: Prisma.DbNull,
      fields: [],
      overlaidFields: [],
    },
  });
  await rewindListing(tx, matterId);
  await requestTidying(tx, id, TIDY_AFTER_MILLISECONDS);
}

/** Documents that were kept only for a later import's sake go when that one does. */
async function eraseUnneededRemainders(tx: Transaction, matterId: string): Promise<SetAside[]> {
  const erased: SetAside[] = [];
  for (const held of await tx.import.findMany({
    where: { matterId, status: "done", isRemainder: true },
    omit: BULKY,
  })) {
    const { documents, shared, counts } = await assessRemoval(tx, held);
    if (counts.length > 0 || shared === documents) continue;
    await erase(tx, held, shared);
    const reason = "The import for which its documents were kept has been removed.";
    erased.push({
      importId: held.id,
      name: held.name,
      kind: held.kind,
      documents: documents - shared,
      reason,
    });
  }
  return erased;
}

/** Deletes what a finished import or overlay brought, wholly or not at all. Its name and tally stay in the log. */
export async function removeImport({
  importId,
  actorId,
  reason = "",
  keepShared: keeps = true,
}: z.input<typeof removeImportSchema> & { importId: string; actorId: string }): Promise<ImportView> {
  const { matterId } = await getImport(importId);
  // Reports say how many documents the matter held when their count began.
  await surveyPopulations();
  const ran = await withMatterLoad(matterId, async ({ tx }) => {
    await waitForStartingCounts(tx, matterId);
    const held = await tx.import.findUniqueOrThrow({ where: { id: importId }, omit: BULKY });
    if (held.status === "removed") return;
    if (held.status !== "done") throw refuseInThisState(held);
    const { name, kind } = held;
    const { documents, shared, counts } = await assessRemoval(tx, held);
    refuseIfUsed(
      counts,
      kind === "overlay" ? "Correct its values with another overlay." : "Leave it out of new counts instead.",
    );
    if (shared > 0 && !keeps) {
      const others = await tx.$queryRaw<
        { id: string }[]
      >`SELECT DISTINCT "otherId" AS id FROM (${selectShared(held)}) AS shared`;
      const over = await findCountsOver(
        tx,
        matterId,
        others.map(({ id }) => id),
      );
      refuseIfUsed(
        over,
        "Keep the documents that a later import brought too, since that count accounts for them.",
      );
    }
    const kept = keeps ? shared : 0;
    await erase(tx, held, kept);
    const removed = [
      { importId, name, kind, documents: documents - kept, reason },
      ...(await eraseUnneededRemainders(tx, matterId)),
    ];
    await requestIndexing(tx, matterId);
    for (const data of removed) await recordEvent(tx, { matterId, actorId, type: "import.removed", data });
  });
  if (!ran)
    throw new AppError(
      "conflict",
      "Another import of this matter is loading or being removed. Try again when it has ended.",
    );
  return getImport(importId);
}
