import { z } from "zod";
import { Prisma } from "@/generated/prisma/client";
import { adviseQuery } from "@/lib/search/advise-query";
import { describeRemark, MAX_QUERY_LENGTH, readQuery } from "@/lib/search/parse-query";
import { printQuery } from "@/lib/search/print-query";
import type { Query, Remark } from "@/lib/search/query";
import { readPlainQuery } from "@/lib/search/read-plain-query";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { matchDocuments } from "@/lib/server/search/match-documents";
import { hitSchema, readHits } from "@/lib/server/search/read-hits";
import { type Limits, limitsSchema } from "./scope";
import { allOf, findImportRanges, type ImportRange, listConditions } from "./scope-query";

const MILLISECONDS_PER_REQUEST = 700;

export const searchSchema = z.strictObject({
  query: z
    .string()
    .max(MAX_QUERY_LENGTH)
    .default("")
    .describe('Words and "phrases" in any letter case, with AND, OR, NOT, brackets, a trailing * and w/5.'),
  strict: z
    .boolean()
    .default(false)
    .describe(
      "Without this, a query that has no operator and no trailing * is read as release 0.2.0 read it: " +
        "its brackets and stars are looked for, and it is never malformed.",
    ),
  limits: limitsSchema.prefault({}),
  flaggedOnly: z.boolean().default(false),
  after: z.int32().min(0).default(0).describe("The `next` of the page before."),
  limit: z.int().min(1).max(1000).default(50),
});

export const documentPageSchema = z.object({
  documents: z.array(hitSchema),
  next: z
    .int()
    .nullable()
    .describe("Null at the end. A page of a long search can be short, or empty, before that."),
  searched: z.number().describe("The share of the documents that has been looked through, from 0 to 1."),
  warnings: z.array(z.string()).describe("The places where the query may not mean what was intended."),
});
export type DocumentPage = z.infer<typeof documentPageSchema>;

export function listSearchConditions(limits: Limits, flaggedOnly: boolean): Prisma.Sql[] {
  return [...listConditions(limits), ...(flaggedOnly ? [Prisma.sql`flag IS NOT NULL`] : [])];
}

function readSearch(source: string, strict: boolean): { query: Query; warnings: string[] } {
  const describe = (remark: Remark): string => describeRemark(source, remark);
  const plain = strict ? null : readPlainQuery(source);
  const { query, fault } = readQuery(source);
  if (fault && !plain) throw new AppError("invalid", describe(fault));
  if (fault) return { query: plain!, warnings: [describe(fault)] };
  const warnings = adviseQuery(source, query).map(describe);
  if (plain && printQuery(plain) !== printQuery(query)) {
    warnings.push(
      "This search has no operator, so its brackets were looked for. Send strict: true to have them group.",
    );
  }
  return { query: plain ?? query, warnings };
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
  query: source,
  strict,
  limits,
  flaggedOnly,
  after,
  limit,
}: z.infer<typeof searchSchema> & { matterId: string }): Promise<DocumentPage> {
  const deadline = Date.now() + MILLISECONDS_PER_REQUEST;
  const { query, warnings } = readSearch(source, strict);
  const ranges = await findImportRanges(matterId, limits.importIds);
  const conditions = listSearchConditions(limits, flaggedOnly);
  const isNamed = Prisma.sql`"matterId" = ${matterId}::uuid AND "externalId" = ${source.trim()}`;
  const inImports = Prisma.sql`"importId" = ANY(${ranges.map(({ importId }) => importId)}::uuid[])`;
  const [named] = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM "Document" WHERE ${allOf([isNamed, inImports, ...conditions])}`;

  const found: number[] = [];
  let next: number | null = null;
  for await (const { ids, upTo } of matchDocuments({
    matterId,
    ranges,
    queries: [query],
    conditions,
    after,
  })) {
    found.push(...ids[0].filter((id) => id !== named?.id));
    if (found.length > limit) next = found[limit - 1];
    else if (Date.now() > deadline && shareUpTo(ranges, upTo) < 1) next = upTo;
    if (next !== null) break;
  }
  const first = await readHits(named && after === 0 ? [named.id] : [], query);
  const documents = [...first, ...(await readHits(found.slice(0, limit), query))];
  return { documents, next, searched: next === null ? 1 : shareUpTo(ranges, next), warnings };
}
