/**
 * What a report says that is not in the count's own chain, and could change after the count has ended. An optional
 * field is absent from a count that ended before release 0.3.0, whose report then says that it was not recorded.
 */
import { z } from "zod";

/** What became of an item that an import read. The first two are in the population. */
export const FATES = [
  "counted",
  "counted_from_earlier_import",
  "earlier_count",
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
  fates: z.partialRecord(z.enum(FATES), z.int()).optional(),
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
  validation: z
    .object({
      target: z.number().nullable(),
      /** The size of its produced pile. */
      produced: z.int(),
      /** It has this count's population, with every document in the same pile. */
      samePiles: z.boolean(),
      recall: figuresSchema.nullable(),
      /** If a call was changed or withdrawn. */
      recallOnFirstCalls: figuresSchema.nullable(),
      /** Of a final one. */
      verdict: z.enum(["met", "not_met", "undecided"]).nullable(),
    })
    .optional(),
});

const overlaySchema = z.object({
  name: z.string(),
  appliedAt: z.iso.datetime(),
  sources: z.array(z.object({ name: z.string(), sha256: z.string().nullable() })),
  rows: z.int(),
  matched: z.int(),
  /** Only those by which the count chose or divided its documents. */
  fields: z.array(z.object({ name: z.string(), added: z.int(), replaced: z.int() })),
});

const setAsideSchema = z.object({
  kind: z.enum(["documents", "overlay"]),
  how: z.enum(["removed", "left_out"]),
  at: z.iso.datetime(),
  documents: z.int(),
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
  /** The overlays before the start that set a field of its scope, its strata or its piles. */
  overlays: z.array(overlaySchema).optional(),
  /** The imports and overlays that had been removed at the start, or stood left out. */
  setAside: z.array(setAsideSchema).optional(),
  /** When its matter was exported, or brought into this server, while it ran. */
  moves: z.array(z.object({ how: z.enum(["exported", "moved_in"]), at: z.iso.datetime() })).optional(),
});

export type SharedContext = z.infer<typeof contextSchema>;

export interface CountContext extends SharedContext {
  /** Names by user id. */
  people: Record<string, string>;
  /** For each import, the corrections to its detected format and columns. */
  importOptions: unknown[];
  /** For each of `setAside`. It may have been another client's file, so even its name is confidential. */
  setAsideReasons?: { name: string; reason: string }[];
}

/** Whether release 0.3.0 or a later one captured it, with every optional field. */
export function isSurveyed({ matterDocuments }: SharedContext): boolean {
  return matterDocuments !== undefined;
}
