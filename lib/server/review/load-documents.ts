import { type Count, Prisma } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/client";
import type { ReviewDocument } from "./schemas";

const MAX_FAMILY_MEMBERS = 500;

interface LoadOptions {
  count: Pick<Count, "blind" | "groupBy">;
  documentIds: number[];
  /** Cut each text to this many characters. */
  maxLength?: number;
}

type Row = Omit<ReviewDocument, "date"> & { date: Date | null };

/** Documents as a count's reviewers may see them. */
export async function loadDocuments({
  count,
  documentIds,
  maxLength,
}: LoadOptions): Promise<ReviewDocument[]> {
  if (documentIds.length === 0) return [];
  const text = maxLength ? Prisma.sql`substr(d.text, 1, ${maxLength}::int)` : Prisma.sql`d.text`;
  const rows = await db.$queryRaw<Row[]>`
    SELECT d.id, d."externalId", d.kind, d.subject, d."from", d."to", d.cc, d.bcc, d.date, d.custodian,
      d."fileName", d.metadata, d.flag, d."nativeFileId" IS NOT NULL AS "hasNative",
      ${text} AS text, octet_length(${text}) < octet_length(d.text) AS "textIsPartial",
      (SELECT coalesce(json_agg(member), '[]') FROM (
        SELECT m.id, coalesce(CASE WHEN m.kind = 'email' THEN m.subject END, m."fileName", m.subject, m."externalId") AS name,
          CASE WHEN m."externalId" = d."parentId" THEN 'parent'
               WHEN m."parentId" = d."externalId" THEN 'attachment' ELSE 'relative' END AS relation
        FROM "Document" m JOIN "Import" i ON i.id = m."importId" AND i.status = 'done'
        WHERE m."matterId" = d."matterId" AND m."familyId" = d."familyId" AND m.id <> d.id
        ORDER BY m.id LIMIT ${MAX_FAMILY_MEMBERS}) member) AS family
    FROM "Document" d WHERE d.id = ANY(${documentIds}::int[])`;
  return rows.map((row) => ({
    ...row,
    date: row.date?.toISOString() ?? null,
    // A load file's columns may hold earlier coding, another tool's score or the stratum itself.
    metadata: count.blind ? {} : row.metadata,
    custodian: count.blind && count.groupBy === "custodian" ? null : row.custodian,
  }));
}
