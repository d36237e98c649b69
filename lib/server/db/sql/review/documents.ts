import { Prisma } from "@/generated/prisma/client";
import type { HintSources } from "@/lib/scoring/hint-sources";
import type { ReviewDocument } from "@/lib/server/review/schemas";
import { select, type Statement } from "../statement";

const MAX_FAMILY_MEMBERS = 500;

type Row = Omit<ReviewDocument, "date"> & { date: Date | null; hints: HintSources };

/** Documents with their families, each text cut to `maxLength`. The count's hints come along to save a round trip. */
export function selectDocuments(
  countId: string,
  documentIds: number[],
  maxLength?: number,
): Statement<Row[]> {
  const text = maxLength ? Prisma.sql`substr(d.text, 1, ${maxLength}::int)` : Prisma.sql`d.text`;
  const sql = Prisma.sql`
    SELECT d.id, d."externalId", d.kind, d.subject, d."from", d."to", d.cc, d.bcc, d.date, d.custodian,
      d."fileName", d.metadata, d.flag, d."nativeFileId" IS NOT NULL AS "hasNative",
      ${text} AS text, octet_length(${text}) < octet_length(d.text) AS "textIsPartial",
      (SELECT hints - 'searchTerms' FROM "CountPopulation" WHERE "countId" = ${countId}::uuid) AS hints,
      (SELECT coalesce(json_agg(member), '[]') FROM (
        SELECT m.id, coalesce(CASE WHEN m.kind = 'email' THEN m.subject END, m."fileName", m.subject, m."externalId") AS name,
          CASE WHEN m."externalId" = d."parentId" THEN 'parent'
               WHEN m."parentId" = d."externalId" THEN 'attachment' ELSE 'relative' END AS relation
        FROM "Document" m
        WHERE m."matterId" = d."matterId" AND m."familyId" = d."familyId" AND m.id <> d.id
        ORDER BY m.id LIMIT ${MAX_FAMILY_MEMBERS}) member) AS family
    FROM "Document" d WHERE d.id = ANY(${documentIds}::int[])`;
  return select(sql, (rows: Row[]) => rows);
}
