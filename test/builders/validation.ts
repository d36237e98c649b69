import type { CountState, Outcome } from "@/lib/sampling/design";
import { createPlan } from "@/lib/sampling/methods";

/** A pile's documents, its draws, the relevant ones among them, and those that could not be reviewed. */
export type SampledPile = [size: number, sampled: number, relevant: number, unreviewable?: number];

/** A finished plain validation with these tallies, in one round. */
export function buildPlainValidation(piles: SampledPile[], target: number | null = null): CountState {
  const plan = createPlan({
    method: "srs",
    budget: 1,
    confidence: 0.95,
    validation: {
      piles: piles.map(([size, sampleSize], at) => ({ name: `Pile ${at}`, size, sampleSize })),
      target,
    },
  });
  const strata = piles.flatMap(([size, sampleSize], pile) => (size > 0 ? [{ size, sampleSize, pile }] : []));
  let populationSize = 0;
  const draws = strata.flatMap(({ pile }, stratum) => {
    const [size, sampled, relevant, unreviewable = 0] = piles[pile];
    const first = (populationSize += size) - size;
    const call = (at: number): Outcome =>
      at < relevant ? "relevant" : at < relevant + unreviewable ? "cannot_review" : "not_relevant";
    return Array.from({ length: sampled }, (_, at) => ({
      index: first + at,
      stratum,
      probability: sampled / size,
      outcome: call(at),
    }));
  });
  const round = { number: 1, role: "estimation", selection: "stratified", sampleSize: draws.length } as const;
  return { plan, populationSize, rounds: [{ ...round, strata, draws, trainedOn: [] }] };
}
