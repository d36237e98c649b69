import { Prisma } from "@/generated/prisma/client";
import { getPieces, judgeQuery, MAYBE, NO } from "@/lib/search/index/judge-query";
import { EVERY_DOCUMENT, visitGrams } from "@/lib/search/index/keys";
import { IN_BODY, readPostings } from "@/lib/search/index/postings";
import { listWords, type Query } from "@/lib/search/query";
import { db } from "@/lib/server/db/prisma/client";
import { breathe } from "./breathe";
import type { Segment } from "./segments";

/** By the segment's first id, the lists of every entry that holds the piece, end to end. */
async function findPostings(piece: string, segments: Segment[]): Promise<Map<number, Uint8Array>> {
  const grams: number[] = [];
  visitGrams(piece, (gram) => grams.push(gram));
  const rows = await db.$queryRaw<{ first: number; lists: Uint8Array }[]>`
    SELECT "firstDocumentId" AS first, string_agg(list, ''::bytea) AS lists
    FROM "SearchPage", unnest(string_to_array(entries, ' '), postings) AS listed (entry, list)
    WHERE "firstDocumentId" = ANY(${segments.map(({ firstDocumentId }) => firstDocumentId)}::int[])
      ${grams.length > 0 ? Prisma.sql`AND grams @> ${grams}::smallint[]` : Prisma.empty}
      AND strpos(entries COLLATE "C", ${piece}::text) > 0 AND strpos(entry COLLATE "C", ${piece}::text) > 0
    GROUP BY 1`;
  return new Map(rows.map(({ first, lists }) => [first, lists]));
}

/** The documents whose text, as it is now or at `textRevision`, may not be the one that their segment indexed. */
async function listRevised(segments: Segment[], textRevision?: number): Promise<number[]> {
  const firsts = segments.map(({ firstDocumentId }) => firstDocumentId);
  const lasts = segments.map(({ lastDocumentId }) => lastDocumentId);
  const since = segments.map(({ indexed }) => Math.min(indexed!.textRevision, textRevision ?? Infinity));
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT DISTINCT "documentId" AS id
    FROM unnest(${firsts}::int[], ${lasts}::int[], ${since}::int[]) AS segment (first, last, since)
    JOIN "TextRevision" ON "documentId" BETWEEN first AND last AND revision > since`;
  return rows.map(({ id }) => id);
}

interface Consultation {
  queries: Query[];
  /** Those that have an index. */
  segments: Segment[];
  bodyOnly?: boolean;
  textRevision?: number;
}

/** Asks the index about several segments at once. The answer gives, for one of them, each query's verdict on each place. */
export async function consultIndex({
  queries,
  segments,
  bodyOnly,
  textRevision,
}: Consultation): Promise<(segment: Segment) => Promise<Uint8Array[]>> {
  const postings = new Map<string, Map<number, Uint8Array>>();
  const pieces = queries.flatMap(listWords).flatMap((words) => getPieces(words).pieces);
  for (const piece of new Set([EVERY_DOCUMENT, ...pieces])) {
    postings.set(piece, await findPostings(piece, segments));
  }
  // After the postings, so that it covers a segment that was indexed again meanwhile.
  const revised = await listRevised(segments, textRevision);

  return async ({ firstDocumentId, lastDocumentId }) => {
    const size = lastDocumentId - firstDocumentId + 1;
    function findPiece(piece: string): Uint8Array | null {
      const lists = postings.get(piece)!.get(firstDocumentId);
      const holders = lists ? readPostings(lists, size) : null;
      if (holders && bodyOnly) for (let place = 0; place < size; place++) holders[place] &= IN_BODY;
      return holders;
    }
    const documents = findPiece(EVERY_DOCUMENT) ?? new Uint8Array(size);
    const unsure = revised.filter((id) => id >= firstDocumentId && id <= lastDocumentId);
    const judged: Uint8Array[] = [];
    for (const query of queries) {
      const verdicts = judgeQuery(query, size, findPiece);
      // Imports that ran side by side leave gaps in each other's ids.
      for (let gap = documents.indexOf(0); gap !== -1; gap = documents.indexOf(0, gap + 1))
        verdicts[gap] = NO;
      for (const id of unsure) if (documents[id - firstDocumentId]) verdicts[id - firstDocumentId] = MAYBE;
      judged.push(verdicts);
      await breathe();
    }
    return judged;
  };
}
