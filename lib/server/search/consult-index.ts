import { Prisma } from "@/generated/prisma/client";
import { getPieces, judgeQuery, MAYBE, NO, type PieceFinder } from "@/lib/search/index/judge-query";
import { EVERY_DOCUMENT, visitGrams } from "@/lib/search/index/keys";
import { IN_BODY, readPostings } from "@/lib/search/index/postings";
import { listWords, type Query } from "@/lib/search/query";
import { db } from "@/lib/server/db/prisma/client";
import { breathe } from "./breathe";
import type { Segment } from "./segments";

const SHARE_WORTH_READING = 0.02;

function listGrams(piece: string): number[] {
  const grams: number[] = [];
  visitGrams(piece, (gram) => grams.push(gram));
  return grams;
}

/** By the segment's first id, the lists of every entry that holds the piece, end to end. */
async function findPostings(piece: string, segments: Segment[]): Promise<Map<number, Uint8Array>> {
  const grams = listGrams(piece);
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

type Postings = Map<string, Map<number, Uint8Array>>;

async function judgeSegment(
  { queries, bodyOnly }: Consultation,
  { firstDocumentId, lastDocumentId }: Segment,
  postings: Postings,
  revised: number[],
): Promise<Uint8Array[]> {
  const size = lastDocumentId - firstDocumentId + 1;
  const findPiece: PieceFinder = (piece) => {
    if (!postings.has(piece)) return "not looked up";
    const lists = postings.get(piece)!.get(firstDocumentId);
    const holders = lists ? readPostings(lists, size) : null;
    if (holders && bodyOnly) for (let place = 0; place < size; place++) holders[place] &= IN_BODY;
    return holders;
  };
  const documents = readPostings(
    postings.get(EVERY_DOCUMENT)!.get(firstDocumentId) ?? new Uint8Array(),
    size,
  );
  const judged: Uint8Array[] = [];
  for (const query of queries) {
    const verdicts = judgeQuery(query, size, findPiece);
    for (const id of revised)
      if (id >= firstDocumentId && id <= lastDocumentId) verdicts[id - firstDocumentId] = MAYBE;
    // Imports that ran side by side leave gaps in each other's ids.
    for (let gap = documents.indexOf(0); gap !== -1; gap = documents.indexOf(0, gap + 1)) verdicts[gap] = NO;
    judged.push(verdicts);
    await breathe();
  }
  return judged;
}

/** Asks the index about several segments at once. The answer gives, for one of them, each query's verdict on each place. */
export async function consultIndex(
  consultation: Consultation,
): Promise<(segment: Segment) => Promise<Uint8Array[]>> {
  const { queries, segments, textRevision } = consultation;
  const pieces = [...new Set(queries.flatMap(listWords).flatMap((words) => getPieces(words).pieces))];
  const short = pieces.filter((piece) => listGrams(piece).length === 0);
  const postings: Postings = new Map();
  for (const piece of [EVERY_DOCUMENT, ...pieces]) {
    if (!short.includes(piece)) postings.set(piece, await findPostings(piece, segments));
  }
  // After the postings, so that it covers a segment that was indexed again meanwhile.
  const revised = await listRevised(segments, textRevision);

  return async (segment) => {
    const judged = await judgeSegment(consultation, segment, postings, revised);
    if (short.length === 0) return judged;
    // Two letters, such as "of", lie on most pages, so they are looked up only where the other words leave much open.
    const isOpen = (verdicts: Uint8Array): boolean =>
      verdicts.filter((verdict) => verdict === MAYBE).length > verdicts.length * SHARE_WORTH_READING;
    if (!judged.some(isOpen)) return judged;
    const all = new Map(postings);
    for (const piece of short) all.set(piece, await findPostings(piece, [segment]));
    return judgeSegment(consultation, segment, all, await listRevised([segment], textRevision));
  };
}
