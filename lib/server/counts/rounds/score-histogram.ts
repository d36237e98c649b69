import { ALREADY_DRAWN, type RoundDesign } from "@/lib/sampling/design";

const STEPS = 64;

/** Each stratum's documents in equal steps of score, for the chart; null when all scores are alike. */
export function buildScoreHistogram(
  scores: Float64Array,
  { membership, strata }: Pick<RoundDesign, "membership" | "strata">,
): number[][] | null {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let index = 0; index < scores.length; index++) {
    if (membership[index] === ALREADY_DRAWN) continue;
    lowest = Math.min(lowest, scores[index]);
    highest = Math.max(highest, scores[index]);
  }
  if (!(highest > lowest)) return null;
  const histogram = strata.map(() => new Array<number>(STEPS).fill(0));
  for (let index = 0; index < scores.length; index++) {
    if (membership[index] === ALREADY_DRAWN) continue;
    const step = Math.floor((STEPS * (scores[index] - lowest)) / (highest - lowest));
    histogram[membership[index]][Math.min(STEPS - 1, step)]++;
  }
  return histogram;
}
