import { type Count, Prisma } from "@/generated/prisma/client";
import { listHintFields } from "@/lib/scoring/hint-sources";
import { loadHintSources } from "@/lib/server/counts/population";
import { prepared } from "@/lib/server/db/sql/prepared";
import type { ReviewDocument } from "../schemas";

const MAX_FAMILY_MEMBERS = 500;

/** What decides which of a document's fields a reviewer sees. */
export type CountRules = Pick<Count, "id" | "blind" | "groupBy">;

interface LoadOptions {
  count: CountRules;
  documentIds: number[];
  /** Cut each text to this many characters. */
  maxLength?: number;
}

type Row = Omit<ReviewDocument, "date"> & { date: Date | null };

/**
 * The fields that a count's design reads would tell a reviewer a score or a stratum. In a blind count the
 * other columns of a load file go too, since they often hold earlier coding.
 */
async function hideFields(count: CountRules, rows: Row[]): Promise<Row[]> {
  if (count.blind) {
    return rows.map((row) => ({
      ...row,
      metadata: {},
      custodian: count.groupBy === "custodian" ? null : row.custodian,
    }));
  }
  const hidden = [count.groupBy, ...listHintFields(await loadHintSources(prepared, count.id))];
  return rows.map((row) => ({
    ...row,
    metadata: Object.fromEntries(Object.entries(row.metadata).filter(([name]) => !hidden.includes(name))),
  }));
}

/** Documents as a count's reviewers may see them. */
export async function showDocuments({
  count,
  documentIds,
  maxLength,
}: LoadOptions): Promise<ReviewDocument[]> {
  if (documentIds.length === 0) return [];
  const text = maxLength ? Prisma.sql`substr(d.text, 1, ${maxLength}::int)` : Prisma.sql`d.text`;
  const rows = await prepared.$queryRaw<Row[]>`
    SELECT d.id, d."externalId", d.kind, d.subject, d."from", d."to", d.cc, d.bcc, d.date, d.custodian,
      d."fileName", d.metadata, d.flag, d."nativeFileId" IS NOT NULL AS "hasNative",
      ${text} AS text, octet_length(${text}) < octet_length(d.text) AS "textIsPartial",
      (SELECT coalesce(json_agg(member), '[]') FROM (
        SELECT m.id, coalesce(CASE WHEN m.kind = 'email' THEN m.subject END, m."fileName", m.subject, m."externalId") AS name,
          CASE WHEN m."externalId" = d."parentId" THEN 'parent'
               WHEN m."parentId" = d."externalId" THEN 'attachment' ELSE 'relative' END AS relation
        FROM "Document" m
        WHERE m."matterId" = d."matterId" AND m."familyId" = d."familyId" AND m.id <> d.id
        ORDER BY m.id LIMIT ${MAX_FAMILY_MEMBERS}) member) AS family
    FROM "Document" d WHERE d.id = ANY(${documentIds}::int[])`;
  return (await hideFields(count, rows)).map((row) => ({ ...row, date: row.date?.toISOString() ?? null }));
}
