import { z } from "zod";
import { Prisma } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { timestampSchema } from "@/lib/server/http/schemas";
import { limitsSchema } from "./scope";
import {
  allOf,
  findImportRanges,
  type ImportRange,
  listConditions,
  splitRanges,
  withinRange,
} from "./scope-query";
import { occurs, parseSearch, toPattern } from "./search-terms";

/** A search reads the documents themselves, a stretch at a time, so that imports have no index to build. */
const IDS_PER_QUERY = 5000;
const MILLISECONDS_PER_REQUEST = 700;
const EXCERPT = { before: 60, length: 220 };

export const searchSchema = z.strictObject({
  query: z
    .string()
    .max(300)
    .default("")
    .describe('Words and "quoted phrases" that must all occur, in any letter case.'),
  limits: limitsSchema.prefault({}),
  flaggedOnly: z.boolean().default(false),
  after: z.int32().min(0).default(0).describe("The `next` of the page before."),
  limit: z.int().min(1).max(1000).default(50),
});

const hitSchema = z.object({
  id: z.int(),
  externalId: z.string(),
  subject: z.string().nullable(),
  fileName: z.string().nullable(),
  custodian: z.string().nullable(),
  date: timestampSchema.nullable(),
  isTopLevel: z.boolean(),
  isDuplicate: z.boolean(),
  flag: z.string().nullable(),
  excerpt: z.string(),
});
export type DocumentHit = z.infer<typeof hitSchema>;

export const documentPageSchema = z.object({
  documents: z.array(hitSchema),
  next: z
    .int()
    .nullable()
    .describe("Null at the end. A page of a long search can be short, or empty, before that."),
  searched: z.number().describe("The share of the documents that has been looked through, from 0 to 1."),
});
export type DocumentPage = z.infer<typeof documentPageSchema>;

async function findHits(conditions: Prisma.Sql[], limit: number, term?: string): Promise<DocumentHit[]> {
  const start = term
    ? Prisma.sql`greatest(1, regexp_instr(text, ${toPattern(term)}::text, 1, 1, 0, 'i') - ${EXCERPT.before}::int)`
    : Prisma.sql`1`;
  const rows = await db.$queryRaw<(Omit<DocumentHit, "date"> & { date: Date | null })[]>`
    SELECT id, "externalId", subject, "fileName", custodian, date, "isTopLevel", flag,
      "duplicateOfId" IS NOT NULL AS "isDuplicate",
      CASE WHEN start > 1 THEN '…' ELSE '' END || substr(text, start, ${EXCERPT.length}::int) AS excerpt
    FROM (SELECT * FROM "Document" WHERE ${allOf(conditions)} ORDER BY id LIMIT ${limit}::int) AS hit,
      LATERAL (SELECT ${start} AS start OFFSET 0) AS found
    ORDER BY id`;
  return rows.map((row) => ({
    ...row,
    date: row.date?.toISOString() ?? null,
    excerpt: row.excerpt.replace(/\s+/g, " ").trim(),
  }));
}

function shareUpTo(ranges: ImportRange[], documentId: number): number {
  let [passed, all] = [0, 0];
  for (const { firstDocumentId, lastDocumentId } of ranges) {
    all += lastDocumentId - firstDocumentId + 1;
    passed += Math.max(0, Math.min(lastDocumentId, documentId) - firstDocumentId + 1);
  }
  return passed / all;
}

/** In the order of loading, except that a document whose id is the very query comes first. */
export async function searchDocuments({
  matterId,
  query,
  limits,
  flaggedOnly,
  after,
  limit,
}: z.infer<typeof searchSchema> & { matterId: string }): Promise<DocumentPage> {
  const deadline = Date.now() + MILLISECONDS_PER_REQUEST;
  const terms = parseSearch(query);
  const ranges = await findImportRanges(matterId, limits.importIds);
  const conditions = [...listConditions(limits), ...(flaggedOnly ? [Prisma.sql`flag IS NOT NULL`] : [])];
  const isNamed = Prisma.sql`("matterId" = ${matterId}::uuid AND "externalId" = ${query.trim()})`;
  const inImports = Prisma.sql`"importId" = ANY(${ranges.map(({ importId }) => importId)}::uuid[])`;
  const named = after === 0 && query ? await findHits([isNamed, inImports, ...conditions], 1) : [];
  conditions.push(Prisma.sql`id > ${after}::int AND "externalId" <> ${query.trim()}`, ...terms.map(occurs));

  const hits: DocumentHit[] = [];
  let next: number | null = null;
  for (const range of splitRanges(ranges, IDS_PER_QUERY)) {
    if (range.lastDocumentId <= after) continue;
    if (next !== null && Date.now() > deadline) {
      return { documents: [...named, ...hits], next, searched: shareUpTo(ranges, next) };
    }
    hits.push(...(await findHits([withinRange(range), ...conditions], limit + 1 - hits.length, terms[0])));
    if (hits.length > limit) {
      next = hits[limit - 1].id;
      return { documents: [...named, ...hits.slice(0, limit)], next, searched: shareUpTo(ranges, next) };
    }
    next = range.lastDocumentId;
  }
  return { documents: [...named, ...hits], next: null, searched: 1 };
}
