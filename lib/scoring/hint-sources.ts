import { z } from "zod";
import { countWords, MAX_WORDS } from "@/lib/search/parse-query";
import { querySchema } from "@/lib/search/query-schema";

const name = z.string().trim().min(1).max(200);

/** Where a count's hints come from: the manager's search terms, and fields of the documents. */
export const hintSourcesSchema = z.strictObject({
  /** Without operators: a document matches when it holds every word of the term, stemmed, in any order. */
  searchTerms: z.array(name).max(500).optional(),
  /** In the grammar of a search, and looked for in a document's subject and text. */
  searchQueries: z
    .array(querySchema)
    .max(MAX_WORDS)
    .refine(
      (queries) => countWords(queries) <= MAX_WORDS,
      `The search terms take at most ${MAX_WORDS} words and phrases in all. Use fewer.`,
    )
    .optional(),
  /** Values match whatever their case; a document with any other value counts as not yet coded. */
  earlierCoding: z
    .strictObject({ field: name, relevant: z.array(name).min(1).max(50), notRelevant: z.array(name).max(50) })
    .optional(),
  /** A numeric field in which higher means more likely relevant. */
  scoreField: name.optional(),
});

export type HintSources = z.infer<typeof hintSourcesSchema>;

/** As stored and bundled. The salt keeps a short list of search terms from being guessed from its hash. */
export const saltedHintsSchema = hintSourcesSchema.extend({ salt: z.string().optional() });

export function hasHints({ searchTerms, searchQueries, earlierCoding, scoreField }: HintSources): boolean {
  return Boolean(searchTerms?.length || searchQueries?.length || earlierCoding || scoreField);
}

/** The fields that would tell a reviewer a score or an earlier call. */
export function listHintFields({ earlierCoding, scoreField }: HintSources): string[] {
  return [earlierCoding?.field, scoreField].filter((field) => field !== undefined);
}
