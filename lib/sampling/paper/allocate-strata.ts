import { allocateSample, blendShares } from "../allocate-sample";
import type { Plan, Stratum } from "../design";

/** The guard keeps 30% proportional, for the strata whose pilot happened to show nothing. */
const GUARDED = { neymanShare: 0.7, minimum: 2 };
const UNGUARDED = { neymanShare: 1, minimum: 5 };

/** A sample is cut into no more strata than leaves this many reviews to each, on average. */
const REVIEWS_A_STRATUM = 4;

export function limitStrata(wanted: number, sampleSize: number): number {
  return Math.max(1, Math.min(wanted, Math.floor(sampleSize / REVIEWS_A_STRATUM)));
}

/** By Neyman's rule; without deviations, in proportion to size. */
export function allocateStrata(options: {
  strata: Omit<Stratum, "sampleSize">[];
  deviations: number[] | null;
  total: number;
  plan: Plan;
}): Stratum[] {
  const { strata, deviations, total, plan } = options;
  const { neymanShare, minimum } = plan.settings.unguarded ? UNGUARDED : GUARDED;
  const sizes = strata.map(({ size }) => size);
  const shares = deviations ? blendShares({ sizes, deviations, neymanShare }) : sizes;
  const parts = allocateSample({ sizes, shares, total, minimum });
  return strata.map((stratum, at) => ({ ...stratum, sampleSize: parts[at] }));
}
