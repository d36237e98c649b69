import { z } from "zod";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { can, type MatterAccess } from "@/lib/server/matters/permissions";
import { noSuchDraw } from "../review-transaction";
import { type CountRules, showDocuments } from "./show-documents";
import type { ReviewDocument } from "../schemas";

/** As they stand in the path. */
export interface DrawDocumentTarget {
  countId: string;
  drawId: string;
  documentId: string;
}

/** A reviewer may read the documents that were handed to them, and the families of those, and no others. */
export async function authorizeDrawDocument(
  { actor, matterId, role }: MatterAccess,
  { countId, drawId, documentId }: DrawDocumentTarget,
): Promise<{ id: number; count: CountRules }> {
  const draw =
    z.guid().safeParse(drawId).success &&
    (await db.draw.findFirst({
      where: {
        id: drawId,
        countId,
        servings: can(role, "matter:manage") ? undefined : { some: { reviewerId: actor.id } },
      },
      select: { documentId: true, count: { select: { id: true, blind: true, groupBy: true } } },
    }));
  if (!draw) throw noSuchDraw();

  const id = z.int32().safeParse(Number(documentId)).data ?? -1;
  const related = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "Document" drawn, "Document" asked
    WHERE drawn.id = ${draw.documentId} AND asked.id = ${id} AND asked."matterId" = ${matterId}::uuid
      AND (asked.id = drawn.id OR asked."familyId" = drawn."familyId")`;
  if (related.length === 0) {
    throw new AppError("not_found", "That document is not in this draw's family. Check its id.");
  }
  return { id, count: draw.count };
}

/** The whole of a drawn document, or of one of its family. */
export async function readDrawDocument(
  access: MatterAccess,
  target: DrawDocumentTarget,
): Promise<ReviewDocument> {
  const { id, count } = await authorizeDrawDocument(access, target);
  const [document] = await showDocuments({ count, documentIds: [id] });
  return document;
}
