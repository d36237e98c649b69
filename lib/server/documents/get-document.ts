import { z } from "zod";
import { Prisma } from "@/generated/prisma/client";
import { recognitionNoteSchema } from "@/lib/ocr/note";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { timestampSchema } from "@/lib/server/http/schemas";
import { joinRevision } from "@/lib/server/ocr/text-revisions";
import { factValue, overlaidMetadata } from "./fields";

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
  hasView: z.boolean().describe("Whether the view route has more to show than the text."),
  text: z.string(),
  recognition: recognitionNoteSchema.nullable().describe("Set when OCR recognised some of the text."),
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

const FACTS = ["date", "custodian", "subject", "from", "to", "cc", "bcc", "fileName"] as const;

type Current = Pick<DocumentDetail, "text" | "hasView"> & { date: Date | null };

/** What overlays and OCR have made of a document since its import. */
async function readCurrent(documentId: number): Promise<Current> {
  const facts = FACTS.map((name) => Prisma.sql`${factValue(name)} AS ${Prisma.raw(`"${name}"`)}`);
  const [current] = await db.$queryRaw<Current[]>`
    SELECT ${Prisma.join(facts)}, ${overlaidMetadata()} AS metadata,
      coalesce(revised.text, "Document".text) AS text, revised.note AS recognition,
      "nativeFileId" IS NOT NULL OR EXISTS (SELECT FROM "PageImage" WHERE "documentId" = "Document".id)
        OR EXISTS (SELECT FROM "MessageBody" WHERE "documentId" = "Document".id) AS "hasView"
    FROM "Document" ${joinRevision(Prisma.sql`"Document".id`)} WHERE id = ${documentId}`;
  if (!current) throw noSuchDocument();
  return current;
}

export async function getDocument({ matterId, documentId }: DocumentKey): Promise<DocumentDetail> {
  const document = await db.document.findFirst({ where: { id: documentId, matterId }, omit: { text: true } });
  if (!document) throw noSuchDocument();
  const { importId, familyId, duplicateOfId } = document;
  const select = { id: true, externalId: true, subject: true, fileName: true, isTopLevel: true };
  const relatives = { matterId, familyId, id: { not: documentId } };
  const current = await readCurrent(documentId);
  return documentSchema.parse({
    ...document,
    ...current,
    date: current.date?.toISOString() ?? null,
    hasNative: document.nativeFileId !== null,
    import: await db.import.findUnique({ where: { id: importId }, select: { id: true, name: true } }),
    duplicateOf: duplicateOfId && (await db.document.findUnique({ where: { id: duplicateOfId }, select })),
    family: familyId
      ? await db.document.findMany({ where: relatives, select, orderBy: { id: "asc" }, take: MAX_RELATIVES })
      : [],
  });
}
