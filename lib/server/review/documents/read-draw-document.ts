import { z } from "zod";
import { db } from "@/lib/server/db/prisma/client";
import { disguiseFileName, revealId } from "@/lib/server/counts/validation/disguise";
import { downloadNative, noNative } from "@/lib/server/documents/download-native";
import { AppError } from "@/lib/server/errors/app-error";
import { can, type MatterAccess } from "@/lib/server/matters/permissions";
import type { ViewTarget } from "@/lib/server/views/find-sources";
import { noSuchDraw } from "../review-transaction";
import { allowSources, COUNT_RULES, type CountRules, showDocuments } from "./show-documents";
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
      select: { documentId: true, count: { select: COUNT_RULES } },
    }));
  if (!draw) throw noSuchDraw();

  const id = revealId(draw.count, z.int32().safeParse(Number(documentId)).data ?? -1);
  const related = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "Document" drawn, "Document" asked
    WHERE drawn.id = ${draw.documentId} AND asked.id = ${id} AND asked."matterId" = ${matterId}::uuid
      AND (asked.id = drawn.id OR asked."familyId" = drawn."familyId")`;
  if (related.length === 0) {
    throw new AppError("not_found", "That document is not in this draw's family. Check its id.");
  }
  return { id, count: draw.count };
}

/** Which of that document's files the count lets its reviewers see. */
export async function authorizeDrawView(
  access: MatterAccess,
  target: DrawDocumentTarget,
): Promise<ViewTarget> {
  const { id, count } = await authorizeDrawDocument(access, target);
  return { matterId: access.matterId, documentId: id, allowed: allowSources(count) };
}

export async function downloadDrawNative(
  access: MatterAccess,
  target: DrawDocumentTarget,
): ReturnType<typeof downloadNative> {
  const { id, count } = await authorizeDrawDocument(access, target);
  if (count.hidesNatives) throw noNative();
  const native = await downloadNative({
    matterId: access.matterId,
    documentId: id,
    actorId: access.actor.id,
  });
  return { ...native, fileName: disguiseFileName(count, id, native.fileName) };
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
