import { z } from "zod";
import { pairOriginalCalls } from "@/lib/record/first-calls";
import { readHistory } from "@/lib/record/history";
import { projectOverturns } from "@/lib/record/project-overturns";
import { measureAgreement } from "@/lib/sampling/quality";
import { hasEnded } from "@/lib/server/counts/lock-count";
import { measurePace } from "@/lib/server/counts/progress/measure-pace";
import { figuresSchema } from "@/lib/server/counts/schemas";
import { db } from "@/lib/server/db/prisma/client";
import { loadEvents } from "@/lib/server/reports/load-events";
import { costSchema, measureCost } from "./measure-cost";

const measureSchema = z.object({ value: z.number(), lower: z.number(), upper: z.number() });
const sideSchema = z.object({ checked: z.int(), overturned: z.int() });

export const qualitySchema = z.object({
  confidence: z.number(),
  secondReviewShare: z.number(),
  hasEnded: z.boolean(),
  isValidation: z.boolean(),
  agreement: z.object({
    pairs: z.int(),
    agreed: z.int(),
    raw: measureSchema.nullable(),
    kappa: measureSchema.nullable(),
  }),
  overturns: z
    .object({
      onFirstCalls: z.number().describe("The estimate if no call had been checked."),
      ifAllChecked: figuresSchema.describe("Where it could move if every draw had a second review."),
      lost: sideSchema,
      gained: sideSchema,
    })
    .nullable(),
  reviewers: z.array(
    z.object({
      reviewerId: z.uuid(),
      name: z.string(),
      reviews: z.int(),
      seconds: z.number(),
      perHour: z.number().nullable(),
      firstReviews: z.int(),
      checked: z.int().describe("First reviews that had a second review or a ruling."),
      disputed: z.int().describe("First reviews that wait for a ruling."),
      overturned: z.int().describe("First reviews that a ruling changed."),
    }),
  ),
  cost: costSchema,
});
export type QualityView = z.infer<typeof qualitySchema>;

export async function getQuality(countId: string): Promise<QualityView> {
  const count = await db.count.findUniqueOrThrow({ where: { id: countId } });
  const [history, team] = await Promise.all([
    loadEvents(db, countId).then(readHistory),
    measurePace(countId),
  ]);
  const draws = history.draws.map(({ resolved }) => resolved);
  const { confidence } = history.plan;
  const pairs = history.draws.flatMap(({ decisions }) => pairOriginalCalls(decisions) ?? []);
  const reviewers = team.map(({ reviewerId, name, reviews, seconds, perHour }) => {
    const firsts = draws.filter(({ first }) => first?.reviewerId === reviewerId);
    return {
      reviewerId,
      name,
      reviews,
      seconds,
      perHour,
      firstReviews: firsts.length,
      checked: firsts.filter(({ second, ruling }) => second ?? ruling).length,
      disputed: firsts.filter(({ dispute }) => dispute).length,
      overturned: firsts.filter(({ first, outcome }) => first?.outcome !== outcome).length,
    };
  });
  const seconds = team.reduce((total, reviewer) => total + reviewer.seconds, 0);
  return {
    confidence,
    secondReviewShare: count.secondReviewShare,
    hasEnded: hasEnded(count),
    isValidation: history.plan.validation !== undefined,
    agreement: measureAgreement(pairs, confidence),
    overturns: projectOverturns(history),
    reviewers,
    cost: measureCost({ state: history, seconds, hourlyRate: count.hourlyRate }),
  };
}
