/** The shape of the events that the verifier reads. A bundle comes from the other side, so nothing is assumed. */
import { z } from "zod";
import { METHOD_NAMES, methodSettingsSchema } from "@/lib/sampling/settings";
import type { EventType } from "@/lib/record/events";
import { hashSchema } from "./format";

const natural = z.int().min(0);
const figures = z.object({ estimate: z.number(), lower: z.number(), upper: z.number() });
const reason = z.string();
const precision = z
  .object({ kind: z.enum(["documents", "relative"]), margin: z.number().positive() })
  .nullable();

export const eventSchema = z.strictObject({
  chain: z.string(),
  sequence: z.int(),
  at: z.iso.datetime(),
  actorId: z.string().nullable(),
  type: z.string(),
  data: z.looseObject({}),
  previousHash: hashSchema,
  hash: hashSchema,
});

const stratum = z.object({
  size: natural,
  sampleSize: natural,
  measure: z.number().optional(),
  name: z.string().optional(),
  pile: natural.optional(),
  scoreBand: z.object({ lowest: z.number(), mean: z.number(), highest: z.number() }).optional(),
});

const target = z.number().gt(0).lt(1).nullable();
const pile = z.object({ name: z.string(), size: natural });

const validationPlan = z.object({
  version: z.int().min(1),
  piles: z
    .array(pile.extend({ sampleSize: natural.optional() }))
    .min(2)
    .max(255),
  target,
  plannedReviews: z.int().min(1),
});

const validationStart = z.object({
  piles: z.array(pile.extend({ definition: z.string() })),
  pilesHash: hashSchema,
  rulesHash: hashSchema,
  outside: z.object({ produced: natural, withheld: natural }),
  target,
});

const countPart = z.object({
  countId: z.string(),
  lastEventHash: hashSchema,
  populationSize: z.int().min(1),
  result: figures.extend({ interval: z.string() }),
  cannotReview: natural,
});

/** An event of any other type is part of the chain and changes no figure. */
export const DATA_SCHEMAS = new Map<EventType, z.ZodType>([
  [
    "count.started",
    z.object({
      question: z.string(),
      instructions: z.string(),
      plan: z.object({
        method: z.enum(METHOD_NAMES, "a method that this release does not have; upgrade Tallymark"),
        version: z.int().min(1),
        budget: z.int().min(1),
        confidence: z.number().min(0.5).max(0.999),
        precision,
        settings: methodSettingsSchema,
        oneSided: z.boolean().optional(),
        validation: validationPlan.optional(),
      }),
      validation: validationStart.optional(),
      continues: z.array(countPart).min(1).optional(),
      groupBy: z.string().nullable(),
      populationSize: z.int().min(1),
      populationHash: hashSchema,
      seedHash: hashSchema,
      hintsHash: hashSchema.nullable(),
      secondReviewShare: z.number().min(0).max(1),
      checks: z
        .object({ size: natural, version: z.int().min(1), checkerIds: z.array(z.string()) })
        .optional(),
    }),
  ],
  [
    "round.drawn",
    z.object({
      design: z.object({
        number: z.int().min(1),
        role: z.enum(["training", "uncertainty", "pilot", "estimation"]),
        selection: z.enum(["stratified", "simple", "weighted"]),
        sampleSize: natural,
        strata: z.array(stratum).min(1).max(255),
        trainedOn: z.array(z.object({ index: natural, relevant: z.boolean() })),
      }),
      membershipHash: hashSchema,
      draws: z.array(
        z.strictObject({
          id: z.string(),
          index: natural,
          stratum: natural,
          probability: z.number(),
          secondReview: z.boolean(),
        }),
      ),
    }),
  ],
  [
    "decision.recorded",
    z.object({
      decisionId: z.string(),
      drawId: z.string(),
      kind: z.enum(["first", "second", "ruling", "late", "check"]),
      outcome: z.enum(["relevant", "not_relevant", "cannot_review"]).nullable(),
      tags: z.array(z.string()),
      instructionsVersion: z.int(),
      simulated: z.boolean(),
      tagsSalt: z.string().optional(),
      tagsHash: hashSchema.optional(),
      restoresId: z.string().optional(),
      role: z.enum(["manager", "reviewer"]).optional(),
      sawResults: z.boolean().optional(),
      prompt: z.enum(["asked", "disagreement", "late"]).nullish(),
    }),
  ],
  [
    "checks.drawn",
    z.object({
      design: z.object({
        version: z.int(),
        exempt: z.array(natural),
        picks: z.array(z.object({ index: natural, stratum: natural, chance: z.number().positive().max(1) })),
      }),
    }),
  ],
  ["checks.reassigned", z.object({ checkerIds: z.array(z.string()), reason })],
  ["checks.waived", z.object({ reason })],
  ["count.settings_changed", z.object({ settings: z.array(z.string()) })],
  ["second_reviews.waived", z.object({ drawIds: z.array(z.string()), reason })],
  ["count.extended", z.object({ from: natural, to: natural, precision, reason })],
  ["count.stopped_early", z.object({ drawn: natural, reason })],
  ["count.instructions_changed", z.object({ version: z.int(), reason })],
  [
    "count.finished",
    z.object({
      seed: hashSchema,
      result: figures.extend({ interval: z.string(), checked: figures.optional() }),
    }),
  ],
]);
