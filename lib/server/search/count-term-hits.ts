import { z } from "zod";
import { MAX_WORDS, countWords, parseQuery } from "@/lib/search/parse-query";
import { printQuery } from "@/lib/search/print-query";
import { listTerms, type Query } from "@/lib/search/query";
import { querySchema } from "@/lib/search/query-schema";
import { limitsSchema, scopeSchema } from "@/lib/server/documents/scope";
import { findCountableRanges, findImportRanges, takesWholeImports } from "@/lib/server/documents/scope-query";
import { listSearchConditions } from "@/lib/server/documents/search-documents";
import { selectDocuments } from "@/lib/server/documents/select-documents";
import { AppError } from "@/lib/server/errors/app-error";
import { findPlace } from "@/lib/server/ocr/text-revisions";
import { type MatchOptions, matchDocuments } from "./match-documents";

export const termHitsRequestSchema = z
  .strictObject({
    query: querySchema.optional().describe("One search, whose terms are the alternatives of its OR."),
    terms: z
      .array(querySchema)
      .min(1)
      .max(MAX_WORDS)
      .refine(
        (terms) => countWords(terms) <= MAX_WORDS,
        `The terms take at most ${MAX_WORDS} words and phrases in all. Use fewer.`,
      )
      .optional()
      .describe("In place of `query`, a list of searches. Each has a row of its own."),
    limits: limitsSchema.prefault({}),
    flaggedOnly: z.boolean().default(false),
    scope: scopeSchema
      .optional()
      .describe("Counts only within the population that a count of this scope would have."),
    asHints: z.boolean().default(false).describe("Looks only in the subject and the text, as hints do."),
  })
  .refine(({ query, terms }) => !query !== !terms, "Give either a query or a list of terms.");
export type TermHitsRequest = z.input<typeof termHitsRequestSchema>;

export const termHitsSchema = z.object({
  documents: z.int().describe("Those that match the whole query, or any term of the list."),
  terms: z.array(
    z.object({
      term: z.string(),
      hits: z.int().describe("The documents that match this term."),
      uniqueHits: z.int().describe("Those that match it and no other term."),
    }),
  ),
});
export type TermHits = z.infer<typeof termHitsSchema>;

type Options = z.infer<typeof termHitsRequestSchema> & { matterId: string; signal?: AbortSignal };

async function findDocuments({
  matterId,
  limits,
  scope,
}: Options): Promise<Pick<MatchOptions, "ranges" | "isWanted">> {
  const ranges = await findImportRanges(matterId, limits.importIds);
  if (!scope) return { ranges };
  if (takesWholeImports(scope)) {
    const countable = new Set(
      (await findCountableRanges(matterId, scope.importIds)).map((each) => each.importId),
    );
    return { ranges: ranges.filter(({ importId }) => countable.has(importId)) };
  }
  const { documentIds } = await selectDocuments({ matterId, scope });
  return { ranges, isWanted: (id) => findPlace(documentIds, id) >= 0 };
}

/** A term that is given twice has one row, or neither would have a unique hit. */
function listRows({ query, terms }: Options): { whole: Query; rows: [name: string, term: Query][] } {
  const whole: Query = query ? parseQuery(query) : { kind: "or", parts: terms!.map(parseQuery) };
  const rows = new Map<string, [string, Query]>();
  for (const [at, term] of listTerms(whole).entries()) {
    const printed = printQuery(term);
    if (!rows.has(printed.toLowerCase()))
      rows.set(printed.toLowerCase(), [terms?.[at].trim() ?? printed, term]);
  }
  return { whole, rows: [...rows.values()] };
}

/** A search term report. It goes through every document, so without an index it takes as long as reading them. */
export async function countTermHits(options: Options): Promise<TermHits> {
  const { matterId, limits, flaggedOnly, asHints, signal } = options;
  const { whole, rows } = listRows(options);
  const isAnyTerm = whole.kind === "or" || whole === rows[0][1];
  const terms = rows.map(([term]) => ({ term, hits: 0, uniqueHits: 0 }));
  let documents = 0;
  for await (const { ids } of matchDocuments({
    ...(await findDocuments(options)),
    matterId,
    queries: [...rows.map(([, term]) => term), ...(isAnyTerm ? [] : [whole])],
    conditions: listSearchConditions(limits, flaggedOnly),
    bodyOnly: asHints,
  })) {
    if (signal?.aborted) throw new AppError("gone", "The request was given up.");
    const termsMatched = new Map<number, number>();
    for (const at of terms.keys())
      for (const id of ids[at]) termsMatched.set(id, (termsMatched.get(id) ?? 0) + 1);
    for (const [at, term] of terms.entries()) {
      term.hits += ids[at].length;
      term.uniqueHits += ids[at].filter((id) => termsMatched.get(id) === 1).length;
    }
    documents += isAnyTerm ? termsMatched.size : ids[terms.length].length;
  }
  return { documents, terms };
}
