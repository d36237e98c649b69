import { z } from "zod";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { timestampSchema } from "@/lib/server/http/schemas";

const MAX_RELATIVES = 200;

const optionalText = z.string().nullable();
const relativeSchema = z.object({
  id: z.int(),
  externalId: z.string(),
  subject: optionalText,
  fileName: optionalText,
  isTopLevel: z.boolean(),
});

export const documentSchema = relativeSchema.extend({
  import: z.object({ id: z.guid(), name: z.string() }),
  kind: z.string(),
  from: optionalText,
  to: optionalText,
  cc: optionalText,
  bcc: optionalText,
  date: timestampSchema.nullable(),
  custodian: optionalText,
  familyId: optionalText,
  parentId: optionalText,
  metadata: z.record(z.string(), z.string()),
  contentHash: z.string(),
  flag: optionalText,
  hasNative: z.boolean(),
  text: z.string(),
  duplicateOf: relativeSchema.nullable(),
  family: z.array(relativeSchema).describe(`The family's other members, up to ${MAX_RELATIVES}.`),
});
export type DocumentDetail = z.infer<typeof documentSchema>;

export interface DocumentKey {
  matterId: string;
  documentId: number;
}

export function noSuchDocument(): AppError {
  return new AppError("not_found", "There is no such document in this matter. Check its id.");
}

/** A document's id as a path gives it. */
export function parseDocumentId(value: string): number {
  if (!/^\d{1,10}$/.test(value) || Number(value) >= 2 ** 31) throw noSuchDocument();
  return Number(value);
}

export async function getDocument({ matterId, documentId }: DocumentKey): Promise<DocumentDetail> {
  const document = await db.document.findFirst({ where: { id: documentId, matterId } });
  if (!document) throw noSuchDocument();
  const { importId, familyId, duplicateOfId } = document;
  const select = { id: true, externalId: true, subject: true, fileName: true, isTopLevel: true };
  const relatives = { matterId, familyId, id: { not: documentId } };
  return documentSchema.parse({
    ...document,
    date: document.date?.toISOString() ?? null,
    hasNative: document.nativeFileId !== null,
    import: await db.import.findUnique({ where: { id: importId }, select: { id: true, name: true } }),
    duplicateOf: duplicateOfId && (await db.document.findUnique({ where: { id: duplicateOfId }, select })),
    family: familyId
      ? await db.document.findMany({ where: relatives, select, orderBy: { id: "asc" }, take: MAX_RELATIVES })
      : [],
  });
}
