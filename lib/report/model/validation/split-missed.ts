import { sum } from "@/lib/sampling/allocate-sample";
import { weighDraws } from "@/lib/sampling/quality/weigh-draws";
import { PRODUCED } from "@/lib/sampling/validation";
import type { MissedBand } from "../charts/missed-chart";
import type { Study } from "../study";

const BANDS = [
  { name: "Likely relevant (20% or more)", least: 0.2 },
  { name: "Possible (2% to 20%)", least: 0.02 },
  { name: "Unlikely (under 2%)", least: -Infinity },
];

/** The withheld documents and the missed ones, by the scorer's view of their stratum. Empty without a scorer. */
export function splitMissedByScore({ history, checks, asCalled }: Study, missed: number): MissedBand[] {
  const weights = new Map(weighDraws(history, asCalled!).map(({ draw, weight }) => [draw.index, weight]));
  const terms = (checks?.isApplied && checks.estimate?.terms) || [];
  const corrections = new Map(terms.map(({ index, contribution }) => [index, contribution]));
  const bands = [...BANDS, { name: "No text, or no score" }].map(({ name }) => ({
    name,
    size: 0,
    missed: 0,
  }));
  for (const { strata, draws } of history.rounds) {
    for (const { index, stratum, outcome } of draws) {
      const { pile, scoreBand, name } = strata[stratum];
      if (pile === PRODUCED) continue;
      const band = bands.at(
        scoreBand && !name ? BANDS.findIndex(({ least }) => scoreBand.mean >= least) : -1,
      )!;
      const weight = weights.get(index) ?? 0;
      band.size += weight;
      band.missed += (outcome === "relevant" ? weight : 0) + (corrections.get(index) ?? 0);
    }
  }
  const filled = bands.filter(({ size }) => size > 0);
  // Checks can take a band below 0, and the bands must still add up to the finding.
  const total = sum(filled.map((band) => Math.max(0, band.missed)));
  const share = (band: MissedBand): number => (total > 0 ? Math.max(0, band.missed) / total : 0);
  return filled.length > 1 ? filled.map((band) => ({ ...band, missed: missed * share(band) })) : [];
}
