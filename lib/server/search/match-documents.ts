import type { Prisma } from "@/generated/prisma/client";
import { MAYBE, NO, YES } from "@/lib/search/index/judge-query";
import { matchesQuery } from "@/lib/search/match-query";
import { listWords, type Query } from "@/lib/search/query";
import { type ImportRange, withinRange } from "@/lib/server/documents/scope-query";
import { breathe } from "./breathe";
import { consultIndex } from "./consult-index";
import { groupByBytes, listSieve, readSearched, type Revisions, sizeDocuments } from "./read-searched";
import { ensureIndexing } from "./request-indexing";
import { listSearchedOverlays, listSegments, type Segment } from "./segments";

const MOST_SEGMENTS_AT_ONCE = 16;
const DOCUMENTS_PER_QUERY = 2000;

export interface MatchOptions extends Revisions {
  matterId: string;
  ranges: ImportRange[];
  queries: Query[];
  /** SQL on "Document", which must also hold. */
  conditions?: Prisma.Sql[];
  /** Documents that it refuses are neither read nor given. */
  isWanted?: (id: number) => boolean;
  /** Reads only the text and the imported subject, as hints do. */
  bodyOnly?: boolean;
  after?: number;
}

export interface Matches {
  /** For each query, the ids that match it, ascending, since the last that were given. */
  ids: number[][];
  /** Every document up to this id has been judged. */
  upTo: number;
}

/** Null where the segment has no index that fits. */
async function* judgeSegments(options: MatchOptions): AsyncGenerator<[Segment, Uint8Array[] | null]> {
  const { matterId, ranges, queries, bodyOnly, fieldsRevision, after = 0 } = options;
  const segments = (await listSegments(matterId, ranges)).filter((each) => each.lastDocumentId > after);
  // A database that takes no writes can still be searched.
  if (segments.some(({ needsIndexing }) => needsIndexing)) await ensureIndexing(matterId).catch(() => {});
  const overlays = await listSearchedOverlays(matterId, fieldsRevision);
  const hasWords = queries.some((query) => listWords(query).length > 0);
  const fits = ({ indexed }: Segment): boolean =>
    hasWords && indexed !== null && (bodyOnly === true || `${indexed.overlays}` === `${overlays}`);
  // One segment often fills a page of results, and a rare word should not cost a query for each.
  for (let count = 1; segments.length > 0; count = Math.min(4 * count, MOST_SEGMENTS_AT_ONCE)) {
    const some = segments.splice(0, count);
    const judge = some.some(fits) ? await consultIndex({ ...options, segments: some.filter(fits) }) : null;
    for (const segment of some) yield [segment, judge && fits(segment) ? await judge(segment) : null];
  }
}

async function* matchSegment(
  options: MatchOptions,
  segment: Segment,
  judged: Uint8Array[] | null,
): AsyncGenerator<Matches> {
  const { queries, conditions = [], isWanted = () => true, bodyOnly, after = 0 } = options;
  const { firstDocumentId: first, lastDocumentId: last } = segment;
  const size = last - first + 1;
  const verdicts =
    judged ?? queries.map((query) => new Uint8Array(size).fill(listWords(query).length > 0 ? MAYBE : YES));
  // MAYBE and YES are different bits, so this has each that any query gave.
  const given = new Uint8Array(size);
  for (const each of verdicts) for (let place = 0; place < size; place++) given[place] |= each[place];
  const isUnsure = (id: number): boolean => (given[id - first] & MAYBE) !== 0;
  const candidates: number[] = [];
  for (let id = Math.max(first, after + 1); id <= last; id++) {
    if (given[id - first] !== NO && isWanted(id)) candidates.push(id);
  }

  const sieve = judged ? undefined : listSieve(queries);
  async function settle(ids: number[]): Promise<void> {
    const read = new Map((await readSearched(ids, options, sieve)).map((each) => [each.id, each]));
    for (const id of ids) {
      const { body = [], header = [] } = read.get(id) ?? {};
      const fields = bodyOnly ? body : [...body, ...header];
      for (const [at, query] of queries.entries()) {
        if (verdicts[at][id - first] !== MAYBE) continue;
        verdicts[at][id - first] = matchesQuery(query, fields) ? YES : NO;
        await breathe();
      }
    }
  }
  const report = (ids: number[], upTo: number): Matches => ({
    ids: verdicts.map((each) => ids.filter((id) => each[id - first] === YES)),
    upTo,
  });

  const isVouchedFor = judged !== null && conditions.length === 0;
  for (let start = 0; start < candidates.length; start += DOCUMENTS_PER_QUERY) {
    const some = candidates.slice(start, start + DOCUMENTS_PER_QUERY);
    const asked = isVouchedFor ? some.filter(isUnsure) : some;
    const sized = await sizeDocuments(asked, [withinRange(segment), ...conditions], options);
    const waiting = isVouchedFor ? [...some] : sized.map(({ id }) => id);
    for (const group of groupByBytes(sized.filter(({ id }) => isUnsure(id)))) {
      await settle(group);
      const upTo = group[group.length - 1];
      yield report(waiting.splice(0, waiting.indexOf(upTo) + 1), upTo);
    }
    yield report(waiting, some[some.length - 1]);
    await breathe();
  }
  yield report([], last);
}

/**
 * Goes through a matter's documents in order, a little at a time. The index answers for most of them, and the rest
 * are read. Where there is no index yet, all are read, so the matches are the same with it and without it.
 */
export async function* matchDocuments(options: MatchOptions): AsyncGenerator<Matches> {
  for await (const [segment, judged] of judgeSegments(options)) yield* matchSegment(options, segment, judged);
}
