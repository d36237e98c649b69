import { z } from "zod";
import { countDrawn, countOpen } from "@/lib/sampling/count-state";
import type { CountState } from "@/lib/sampling/design";
import { equivalentRandomSample } from "@/lib/sampling/equivalent-random-sample";
import { getDesign } from "@/lib/sampling/methods";

export const costSchema = z.object({
  hourlyRate: z.number().nullable(),
  hours: z.number(),
  spent: z.number().nullable(),
  reviewsSaved: z
    .int()
    .describe("Against a simple random sample with the same width; 0 or less when nothing is."),
  saved: z.number().nullable(),
});

interface CostOptions {
  state: CountState;
  /** All the reviewers' time, second reviews and rulings included. */
  seconds: number;
  hourlyRate: number | null;
}

/** A review that was saved is priced at this count's own mean. */
export function measureCost({ state, seconds, hourlyRate }: CostOptions): z.infer<typeof costSchema> {
  const { plan, populationSize } = state;
  const reviewed = countDrawn(state) - countOpen(state);
  // A validation spends its reviews on recall, so the width of its total says nothing of what it saves.
  const estimate = plan.validation ? null : getDesign(plan).estimate(state);
  const reviewsSaved = estimate
    ? equivalentRandomSample({ populationSize, estimate, confidence: plan.confidence }) - reviewed
    : 0;
  const hours = seconds / 3600;
  const spent = hourlyRate === null ? null : hours * hourlyRate;
  const saved = spent === null ? null : (Math.max(0, reviewsSaved) * spent) / Math.max(1, reviewed);
  return { hourlyRate, hours, spent, reviewsSaved, saved };
}
