import { z } from "zod";
import { type ResolvedDraw, resolveDraw } from "@/lib/record/resolve-draw";
import type { CountState } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { measureAgreement, overturnEffect } from "@/lib/sampling/quality";
import { loadCountState } from "@/lib/server/counts/load-count-state";
import { hasEnded } from "@/lib/server/counts/lock-count";
import { measurePace } from "@/lib/server/counts/progress/measure-pace";
import { figuresSchema } from "@/lib/server/counts/schemas";
import { db } from "@/lib/server/db/prisma/client";
import { costSchema, measureCost } from "./measure-cost";

const measureSchema = z.object({ value: z.number(), lower: z.number(), upper: z.number() });
const sideSchema = z.object({ checked: z.int(), overturned: z.int() });

export const qualitySchema = z.object({
  confidence: z.number(),
  secondReviewShare: z.number(),
  hasEnded: z.boolean(),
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

/** Each draw's standing calls, by its index in the population. */
async function resolveDraws(countId: string): Promise<Map<number, ResolvedDraw>> {
  const draws = await db.draw.findMany({
    where: { countId },
    select: {
      populationIndex: true,
      secondReview: true,
      decisions: {
        select: { reviewerId: true, kind: true, outcome: true, tags: true, restoresId: true },
        orderBy: { sequence: "asc" },
      },
    },
  });
  return new Map(draws.map((draw) => [draw.populationIndex, resolveDraw(draw.decisions, draw)]));
}

/** The ruling is taken to be right; until there is one, the second review. */
function projectOverturns(state: CountState, resolved: Map<number, ResolvedDraw>): QualityView["overturns"] {
  const rounds = state.rounds.map((round) => ({
    ...round,
    draws: round.draws.map((draw) => ({
      ...draw,
      outcome: resolved.get(draw.index)?.first?.outcome ?? draw.outcome,
    })),
  }));
  const reviews = [...resolved].flatMap(([index, { first, second, ruling }]) =>
    first?.outcome && second?.outcome
      ? { index, first: first.outcome, second: ruling?.outcome ?? second.outcome }
      : [],
  );
  const effect = overturnEffect({ ...state, rounds }, reviews);
  const onFirstCalls = getDesign(state.plan).estimate({ ...state, rounds })?.estimate;
  if (!effect || onFirstCalls === undefined) return null;
  const move = (shift: number): number => Math.min(state.populationSize, Math.max(0, onFirstCalls + shift));
  const ifAllChecked = { estimate: move(effect.shift), lower: move(effect.lower), upper: move(effect.upper) };
  return { onFirstCalls, ifAllChecked, lost: effect.lost, gained: effect.gained };
}

export async function getQuality(countId: string): Promise<QualityView> {
  const count = await db.count.findUniqueOrThrow({ where: { id: countId } });
  const [state, resolved, team] = await Promise.all([
    loadCountState(db, count),
    resolveDraws(countId),
    measurePace(countId),
  ]);
  const draws = [...resolved.values()];
  const { confidence } = state.plan;
  const pairs = draws.flatMap(({ first, second }) =>
    first?.outcome && second?.outcome ? { first: first.outcome, second: second.outcome } : [],
  );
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
    agreement: measureAgreement(pairs, confidence),
    overturns: projectOverturns(state, resolved),
    reviewers,
    cost: measureCost({ state, seconds, hourlyRate: count.hourlyRate }),
  };
}
