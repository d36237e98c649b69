import { z } from "zod";

const name = z.string().trim().min(1).max(200);

/** Where a count's hints come from: the manager's search terms, and fields of the documents. */
export const hintSourcesSchema = z.strictObject({
  searchTerms: z.array(name).max(500).optional(),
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

export function hasHints({ searchTerms, earlierCoding, scoreField }: HintSources): boolean {
  return Boolean(searchTerms?.length || earlierCoding || scoreField);
}

/** The fields that would tell a reviewer a score or an earlier call. */
export function listHintFields({ earlierCoding, scoreField }: HintSources): string[] {
  return [earlierCoding?.field, scoreField].filter((field) => field !== undefined);
}
