import { Prisma } from "@/generated/prisma/client";
import type { HintSources } from "@/lib/scoring/hint-sources";
import { joinRevision } from "@/lib/server/ocr/text-revisions";
import type { ReviewDocument } from "@/lib/server/review/schemas";
import { select, type Statement } from "../statement";

const MAX_FAMILY_MEMBERS = 500;

type Relative = Pick<ReviewDocument, "id" | "externalId" | "kind" | "subject" | "fileName"> &
  Pick<ReviewDocument["family"][number], "relation">;

export interface DocumentRow extends Omit<ReviewDocument, "date" | "family" | "hasView"> {
  date: Date | null;
  hints: HintSources;
  family: Relative[];
  hasBody: boolean;
  hasImages: boolean;
}

interface DocumentOptions {
  countId: string;
  documentIds: number[];
  maxLength?: number;
  /** False where it must not show which documents have page images, even by the text that OCR read in them. */
  usesImages: boolean;
}

/** Documents with their families, each text cut to `maxLength`. The count's hints come along to save a round trip. */
export function selectDocuments({
  countId,
  documentIds,
  maxLength,
  usesImages,
}: DocumentOptions): Statement<DocumentRow[]> {
  const isRevised = Prisma.sql`(${usesImages}::boolean OR revised.note ->> 'source' = 'native')`;
  const whole = Prisma.sql`coalesce(CASE WHEN ${isRevised} THEN revised.text END, d.text)`;
  const text = maxLength ? Prisma.sql`substr(${whole}, 1, ${maxLength}::int)` : whole;
  const sql = Prisma.sql`
    SELECT d.id, d."externalId", d.kind, d.subject, d."from", d."to", d.cc, d.bcc, d.date, d.custodian,
      d."fileName", d.metadata, d.flag, d."nativeFileId" IS NOT NULL AS "hasNative",
      ${text} AS text, octet_length(${text}) < octet_length(${whole}) AS "textIsPartial",
      CASE WHEN ${isRevised} THEN revised.note END AS recognition,
      EXISTS (SELECT FROM "MessageBody" WHERE "documentId" = d.id) AS "hasBody",
      ${usesImages}::boolean AND EXISTS (SELECT FROM "PageImage" WHERE "documentId" = d.id) AS "hasImages",
      (SELECT hints - 'searchTerms' - 'searchQueries' FROM "CountPopulation" WHERE "countId" = ${countId}::uuid) AS hints,
      (SELECT coalesce(json_agg(member), '[]') FROM (
        SELECT m.id, m."externalId", m.kind, m.subject, m."fileName",
          CASE WHEN m."externalId" = d."parentId" THEN 'parent'
               WHEN m."parentId" = d."externalId" THEN 'attachment' ELSE 'relative' END AS relation
        FROM "Document" m
        WHERE m."matterId" = d."matterId" AND m."familyId" = d."familyId" AND m.id <> d.id
        ORDER BY m.id LIMIT ${MAX_FAMILY_MEMBERS}) member) AS family
    FROM "Document" d ${joinRevision(Prisma.sql`d.id`)} WHERE d.id = ANY(${documentIds}::int[])`;
  return select(sql, (rows: DocumentRow[]) => rows);
}
