/**
 * What a report says that is not in the count's own chain, and could change after the count has ended. An optional
 * field is absent from a count that ended before release 0.3.0, whose report then says that it was not recorded.
 */
import { z } from "zod";

/** What became of an item that an import read. The first two are in the population. */
export const FATES = [
  "counted",
  "counted_from_earlier_import",
  "earlier_import",
  "outside_scope",
  "attachment",
  "duplicate",
  "renamed",
  "refused",
] as const;
export type Fate = (typeof FATES)[number];

const figuresSchema = z.object({ estimate: z.number(), lower: z.number(), upper: z.number() });
const resultSchema = figuresSchema.extend({ confidence: z.number() });

const sourceSchema = z.object({
  name: z.string(),
  size: z.number(),
  sha256: z.string().nullable(),
  /** Its items that were refused, or whose earlier copy is outside the scope. */
  missing: z.int().optional(),
});

const importSchema = z.object({
  name: z.string(),
  finishedAt: z.iso.datetime().nullable(),
  itemsRead: z.int(),
  loaded: z.int(),
  duplicates: z.int(),
  refused: z.int(),
  sources: z.array(sourceSchema),
  exceptions: z.array(z.object({ kind: z.string(), code: z.string(), items: z.int() })),
  readersVersion: z.int().optional(),
  /** It was told to leave attachments out. */
  topLevelOnly: z.boolean().optional(),
  /** They add up to `itemsRead`. */
  fates: z.record(z.enum(FATES), z.int()).optional(),
});

const otherCountSchema = z.object({
  id: z.string(),
  question: z.string(),
  status: z.enum(["running", "paused", "final", "abandoned"]),
  method: z.string(),
  startedAt: z.iso.datetime(),
  endedAt: z.iso.datetime().nullable(),
  populationSize: z.int(),
  /** This count's documents whose content the other also has; before release 0.3.0, whose id. */
  sharedDocuments: z.int(),
  reviewed: z.int(),
  /** Why it was abandoned. */
  reason: z.string().nullable(),
  /** Of a final count. */
  result: resultSchema.nullable(),
  /** The estimate of a count that is not final; null if it had too few reviews for one. */
  showed: resultSchema.nullable().optional(),
  /** Its estimate from the first call on each draw, if a call was changed or withdrawn. */
  onFirstCalls: figuresSchema.nullable().optional(),
});

export const contextSchema = z.object({
  softwareVersion: z.string(),
  matterName: z.string(),
  imports: z.array(importSchema),
  otherCounts: z.array(otherCountSchema),
  /** How many counts in the server's other matters are over the same content. */
  countsInOtherMatters: z.int().optional(),
  /** How many documents the matter held when the count began. */
  matterDocuments: z.int().optional(),
  /** The relevant documents of the commonest custodians, and of the rest together. */
  custodians: z.array(figuresSchema.extend({ name: z.string(), size: z.int() })).optional(),
});

export type SharedContext = z.infer<typeof contextSchema>;

export interface CountContext extends SharedContext {
  /** Names by user id. */
  people: Record<string, string>;
  /** For each import, the corrections to its detected format and columns. */
  importOptions: unknown[];
}

/** Whether release 0.3.0 or a later one captured it, with every optional field. */
export function isSurveyed({ matterDocuments }: SharedContext): boolean {
  return matterDocuments !== undefined;
}
