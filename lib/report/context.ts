/** What a report says that is not in the count's own chain, and could change after the count has ended. */
import { z } from "zod";

const importSchema = z.object({
  name: z.string(),
  finishedAt: z.iso.datetime().nullable(),
  itemsRead: z.int(),
  loaded: z.int(),
  duplicates: z.int(),
  refused: z.int(),
  sources: z.array(z.object({ name: z.string(), size: z.number(), sha256: z.string().nullable() })),
  exceptions: z.array(z.object({ kind: z.string(), code: z.string(), items: z.int() })),
  readersVersion: z.int().optional(),
});

const otherCountSchema = z.object({
  id: z.string(),
  question: z.string(),
  status: z.enum(["running", "paused", "final", "abandoned"]),
  method: z.string(),
  startedAt: z.iso.datetime(),
  endedAt: z.iso.datetime().nullable(),
  populationSize: z.int(),
  sharedDocuments: z.int(),
  reviewed: z.int(),
  /** Why it was abandoned. */
  reason: z.string().nullable(),
  /** Of a final count. */
  result: z
    .object({ estimate: z.number(), lower: z.number(), upper: z.number(), confidence: z.number() })
    .nullable(),
});

export const contextSchema = z.object({
  softwareVersion: z.string(),
  matterName: z.string(),
  imports: z.array(importSchema),
  otherCounts: z.array(otherCountSchema),
});

export type SharedContext = z.infer<typeof contextSchema>;

export interface CountContext extends SharedContext {
  /** Names by user id. */
  people: Record<string, string>;
  /** For each import, the corrections to its detected format and columns. */
  importOptions: unknown[];
}
