import { z } from "zod";
import type { Validation } from "@/lib/sampling/design";
import type { ValidationResult } from "@/lib/sampling/validation";

const figure = z.object({ estimate: z.number(), lower: z.number(), upper: z.number() });
const row = z.object({ size: z.int(), relevant: figure, notRelevant: figure });

export const validationPlanSchema = z.object({
  version: z.int(),
  piles: z
    .array(z.object({ name: z.string(), size: z.int(), sampleSize: z.int().optional() }))
    .describe("The produced pile, then the withheld ones."),
  target: z.number().nullable(),
  plannedReviews: z.int(),
}) satisfies z.ZodType<Validation>;

const measuresSchema = z.object({
  recall: figure
    .nullable()
    .describe("A share, like the next three. Null when no relevant document was found."),
  precision: figure.nullable().describe("Null when nothing was produced."),
  elusion: figure.nullable().describe("Null when nothing was withheld."),
  richness: figure,
  found: figure.describe("Relevant documents that were produced."),
  missed: figure.describe("Relevant documents that were withheld."),
  relevant: figure,
  piles: z.array(z.object({ name: z.string(), size: z.int(), relevant: figure, rate: figure.nullable() })),
  table: z.object({ produced: row, withheld: row }),
  oneSided: z.object({ atLeast: z.number(), atMost: z.number() }).nullable(),
  verdict: z.enum(["met", "not_met", "undecided"]).nullable().describe("Null without a target."),
});

export const validationResultSchema = measuresSchema.extend({
  confidence: z.number(),
  target: z.number().nullable(),
  anyStop: z
    .boolean()
    .describe("The reviews are not as many as first planned, so the verdict's bound is stricter."),
  provisional: z.boolean().describe("Draws or checks are open."),
  sample: z.array(
    z.object({ size: z.int(), drawn: z.int(), reviewed: z.int(), relevant: z.int(), unreviewable: z.int() }),
  ),
  asCalled: measuresSchema.nullable().describe("Before the checks, once they correct the measures."),
  ifUnreviewableRelevant: measuresSchema.nullable(),
}) satisfies z.ZodType<ValidationResult>;

export const divisionSchema = z.object({
  piles: z
    .array(z.object({ name: z.string(), size: z.int(), definition: z.string() }))
    .describe("The produced pile, then the withheld ones."),
  notes: z.array(z.string()).describe("The exact account of unknown ids and blank values."),
  outside: z
    .object({ produced: z.int(), withheld: z.int() })
    .describe("The matter's documents that the scope leaves out."),
  hidesIds: z.boolean().describe("The documents' ids follow the piles, so reviewers see neutral labels."),
  hidesNatives: z.boolean().describe("Native files follow the piles, so reviewers read text only."),
});
export type DivisionView = z.infer<typeof divisionSchema>;
