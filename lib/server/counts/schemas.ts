import { z } from "zod";
import { METHOD_NAMES, methodSettingsSchema } from "@/lib/sampling/settings";
import { checkProgressSchema, errorRateSchema } from "@/lib/server/checks/schemas";
import { timestampSchema } from "@/lib/server/http/schemas";
import { roleSchema } from "@/lib/server/matters/permissions";
import { highlightTermsSchema } from "./highlight-terms";
import { divisionSchema, validationPlanSchema, validationResultSchema } from "./validation/result-schema";

export const precisionSchema = z.strictObject({
  kind: z.enum(["documents", "relative"]),
  margin: z.number().positive().describe("Half the interval's width: documents, or a share of the estimate."),
});

export const figuresSchema = z.object({ estimate: z.number(), lower: z.number(), upper: z.number() });

const resultSchema = figuresSchema.extend({
  interval: z.enum(["score", "exact", "wilson", "wald", "t", "des-raj", "census", "none"]),
  reviews: z.int().describe("The reviews that the figure rests on."),
  provisional: z.boolean(),
  corrected: z
    .boolean()
    .describe("The count's checks are all made, and these figures allow for reviewers' mistakes."),
  atLeast: z.number().nullable().describe("The one-sided lower bound, if the plan asked for it."),
  cannotReview: z.int().describe("Drawn documents that could not be reviewed, and count as not relevant."),
});

export const countSummarySchema = z.object({
  id: z.uuid(),
  matterId: z.uuid(),
  matterName: z.string(),
  isDemo: z.boolean(),
  role: roleSchema.describe("Your role in the matter."),
  question: z.string(),
  name: z.string().nullable(),
  continuesId: z.uuid().nullable().describe("The count to whose population this one adds."),
  status: z.enum(["running", "paused", "final", "abandoned"]),
  blind: z.boolean(),
  populationSize: z.int(),
  plan: z.object({
    method: z.enum(METHOD_NAMES),
    version: z.int(),
    budget: z.int(),
    confidence: z.number(),
    precision: precisionSchema.nullable(),
    settings: methodSettingsSchema,
    oneSided: z.boolean().optional(),
    validation: validationPlanSchema.optional().describe("In a validation, for those who see results."),
  }),
  progress: z.object({
    reviewed: z.int(),
    drawn: z.int(),
    planned: z.int().describe("The reviews in all; with a precision, the most there can be."),
    fullyDrawn: z.boolean(),
    stoppedEarly: z.boolean(),
  }),
  checks: checkProgressSchema.nullable().describe("Null when the count plans none."),
  showsResults: z.boolean().describe("False for a reviewer in a blind count."),
  result: resultSchema.nullable().describe("Null until enough is reviewed, and when results are not shown."),
  validation: validationResultSchema.nullable().describe("Null in a plain count, and whenever `result` is."),
  createdAt: timestampSchema,
  endedAt: timestampSchema.nullable(),
});
export type CountSummary = z.infer<typeof countSummarySchema>;

export const countSchema = countSummarySchema.extend({
  instructions: z.string(),
  instructionsVersion: z.int(),
  tags: z.array(z.string()),
  tagThreshold: z.int().nullable(),
  highlightTerms: highlightTermsSchema,
  secondReviewShare: z.number(),
  hourlyRate: z.number().nullable(),
  seedHash: z.string(),
  strataProgress: z
    .array(z.object({ stratum: z.int(), drawn: z.int(), reviewed: z.int() }))
    .describe("Totals over all rounds, moving in steps so that they give away no document's stratum."),
});
export type CountDetail = z.infer<typeof countSchema>;

const roundSchema = z.object({
  number: z.int(),
  role: z.enum(["training", "uncertainty", "pilot", "estimation"]),
  trainedOn: z.int().describe("How many labels the round's design saw."),
  strata: z.array(
    z.object({
      name: z.string().nullable(),
      pile: z.int().nullable().describe("In a validation, its place among the plan's piles."),
      size: z.int(),
      scoreBand: z.object({ lowest: z.number(), mean: z.number(), highest: z.number() }).nullable(),
      drawn: z.int(),
      reviewed: z.int(),
      relevant: z.int(),
    }),
  ),
  histogram: z
    .array(z.array(z.int()))
    .nullable()
    .describe("Each stratum's documents in equal steps of score."),
});
export type RoundOverview = z.infer<typeof roundSchema>;

export const outstandingSchema = z.object({ open: z.int(), secondReviews: z.int(), withManager: z.int() });

export const overviewSchema = z.object({
  count: countSchema,
  history: z.array(figuresSchema.extend({ reviews: z.int() })),
  rounds: z.array(roundSchema),
  cannotReview: z.int(),
  ifUnreviewableRelevant: figuresSchema.nullable(),
  correction: z
    .object({ asCalled: figuresSchema, missed: errorRateSchema, falselyFlagged: errorRateSchema })
    .nullable()
    .describe("Once the checks are all made: the figure before them, and the reviewers' rates of error."),
  ifOrdinaryErrors: figuresSchema
    .extend({ missRate: z.number(), falseRate: z.number(), explainsEveryCall: z.boolean() })
    .nullable()
    .describe("Without checks: the true count if reviewers erred at these rates."),
  division: divisionSchema.nullable().describe("How a validation's piles were made."),
  combined: figuresSchema
    .extend({
      interval: resultSchema.shape.interval,
      populationSize: z.int(),
      counts: z.int(),
      cannotReview: z.int(),
    })
    .nullable()
    .describe("In a continuation: the total with the counts that it continues."),
  waitingFor: z
    .object({ asked: z.int(), skipped: z.int(), held: z.int(), queued: z.int(), reviews: z.int() })
    .nullable()
    .describe("The open draws, by cause, that keep so many later `reviews` out of the live estimate."),
  randomSampleReviews: z.int().nullable().describe("What a simple random sample needs for the same width."),
  forecast: z
    .object({ reviewsLeft: z.int(), capped: z.boolean(), secondsLeft: z.number().nullable() })
    .nullable(),
  team: z.array(
    z.object({ name: z.string(), reviews: z.int(), perHour: z.number().nullable(), isActive: z.boolean() }),
  ),
  outstanding: outstandingSchema,
  canFinish: z.boolean(),
  canStartChecks: z.boolean(),
  missesMargin: z
    .boolean()
    .describe("The margin was met, but calls have changed since. Extend with the same plan to go on."),
  preparedShare: z
    .number()
    .nullable()
    .describe("While the count waits for its documents' features, the share that is ready."),
  designError: z.string().nullable(),
  simulatedReviews: z.int(),
  demo: z
    .object({ simulating: z.boolean(), trueCount: z.int().nullable(), trueMissed: z.int().nullable() })
    .nullable(),
});
export type CountOverview = z.infer<typeof overviewSchema>;
