import { z } from "zod";
import { EDITIONS } from "@/lib/report/record";
import { errorRateSchema } from "@/lib/server/checks/schemas";
import { validationResultSchema } from "@/lib/server/counts/validation/result-schema";

export const editionQuerySchema = z.object({
  edition: z
    .enum(EDITIONS)
    .optional()
    .describe(
      "The shareable edition has no text, notes, privilege flags or names. By default, the fullest that your role allows.",
    ),
  tags: z
    .enum(["include", "omit"])
    .optional()
    .describe("With omit, the shareable edition leaves out each document's tags."),
});

const rangeSchema = z.object({ estimate: z.number(), lower: z.number(), upper: z.number() });
const figuresSchema = rangeSchema.nullable();
const groupsSchema = z.array(rangeSchema.extend({ name: z.string() }));
const outcomeSchema = z.enum(["relevant", "not_relevant", "cannot_review"]);

const changedCallsSchema = z.object({
  total: z.int().describe("The draws whose call in force is not the first call ever made on them."),
  toRelevant: z.int(),
  fromRelevant: z.int(),
  draws: z.array(
    z.object({
      draw: z.int(),
      from: outcomeSchema,
      to: outcomeSchema,
      how: z.enum(["own", "ruling", "replaced"]),
      role: z.enum(["manager", "reviewer"]).nullable().describe("Null where it was not recorded."),
      prompt: z.enum(["asked", "disagreement", "late"]).nullable().describe("Null without a dispute."),
    }),
  ),
});

const checksSchema = z.object({
  planned: z.int(),
  made: z.int(),
  changed: z.int(),
  waived: z.boolean(),
  applied: z.boolean().describe("Whether they correct the result."),
  missed: errorRateSchema.nullable(),
  falselyFlagged: errorRateSchema.nullable(),
  onFirstChecks: figuresSchema.describe("Null unless a check was changed."),
});

export const reportSummarySchema = z.object({
  edition: z.enum(EDITIONS),
  provisional: z.boolean(),
  simulated: z.boolean().describe("Whether any review was simulated."),
  finding: z.string().describe("The report's opening paragraphs."),
  result: figuresSchema.describe("Corrected by the checks, once all are made."),
  resultIfUnreviewableRelevant: figuresSchema,
  fingerprint: z.string().describe("Of this edition's bundle."),
  seedHash: z.string(),
  seed: z.string().nullable().describe("Null until the count is final."),
  asCalled: figuresSchema.describe("From the calls in force, before any check."),
  onFirstCalls: figuresSchema.describe("From the first call ever made on each draw, before any check."),
  changedCalls: changedCallsSchema,
  calls: z
    .object({ made: z.int(), inView: z.int(), notRecorded: z.int() })
    .describe(
      "Of all calls made, how many by someone who could see the estimate, and for how many that is unknown.",
    ),
  agreement: z
    .object({ pairs: z.int(), agreed: z.int(), kappa: z.number().nullable() })
    .describe("Of first and second reviewers, on their original calls."),
  ifAllChecked: figuresSchema.describe("Where the count could move if every draw had a second review."),
  ifOrdinaryErrors: rangeSchema
    .extend({ missRate: z.number(), falseRate: z.number() })
    .nullable()
    .describe("The true count if reviewers erred at these rates. Null when checks correct the result."),
  atAnyStop: figuresSchema.describe(
    "An interval that holds however the moment was chosen. Null unless the count was stopped or extended by hand.",
  ),
  atLeast: z.int().nullable().describe("The one-sided statement, if the plan asked for it."),
  checks: checksSchema.nullable(),
  tags: groupsSchema,
  custodians: groupsSchema,
  notes: z
    .array(z.object({ id: z.string(), text: z.string(), matters: z.boolean() }))
    .describe("What was done to the count or left out of it. The finding has those that matter."),
  validation: z
    .object({
      piles: z.array(z.object({ name: z.string(), size: z.int(), definition: z.string() })),
      outside: z
        .object({ produced: z.int(), withheld: z.int() })
        .describe("The matter's documents that the scope leaves out."),
      result: validationResultSchema.nullable(),
      recallOnFirstCalls: figuresSchema,
    })
    .nullable()
    .describe("Null for a plain count."),
  continues: z
    .array(z.object({ countId: z.string(), populationSize: z.int(), result: rangeSchema }))
    .describe("The final counts that this one continues, oldest first."),
  total: rangeSchema
    .extend({ populationSize: z.int() })
    .nullable()
    .describe("Of this count and those that it continues."),
});

export type ReportSummary = z.infer<typeof reportSummarySchema>;
