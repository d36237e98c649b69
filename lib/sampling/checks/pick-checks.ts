import type { CountState } from "../design";
import { PlanError } from "../plan-error";
import { createRandom, shuffle } from "../random";
import { assignChances, CERTAIN } from "./assign-chances";
import { type CheckDesign, type CheckPick, CHECKS_VERSION, type CheckStratum } from "./check-design";

export interface PickOptions {
  /** Every round drawn, and every draw settled. */
  state: CountState;
  seed: string;
  /** How many checks; every draw is checked if there are no more draws than this. */
  size: number;
  version?: number;
  /** The objects whose call already is a checker's finding. They are never picked, and never corrected. */
  exempt?: readonly number[];
}

/**
 * Madow's systematic sample: the draws lie end to end, each as long as its chance, and every whole step from a
 * random start picks one. That gives an exact number of checks, and each stratum its share to within one.
 */
export function pickChecks(options: PickOptions): CheckDesign {
  const { state, seed, size, version = CHECKS_VERSION, exempt = [] } = options;
  if (!Number.isSafeInteger(size) || size < 1) {
    throw new PlanError("The number of checks must be a whole number, at least 1.");
  }
  const all = assignChances({ state, size, version, exempt });
  const candidates = all.filter(({ isExempt }) => !isExempt);
  const line = shuffle(candidates, createRandom(seed, "checks/line")).sort((a, b) => a.place - b.place);
  const strata: CheckStratum[] = [];
  const picks: CheckPick[] = [];
  let next = createRandom(seed, "checks/start").integer(CERTAIN);
  let end = 0;
  line.forEach(({ draw, call, band, place, parts }, at) => {
    if (place !== line[at - 1]?.place) strata.push({ call, band, size: 0, sampleSize: 0 });
    const stratum = strata.length - 1;
    strata[stratum].size++;
    end += parts;
    if (next >= end) return;
    next += CERTAIN;
    strata[stratum].sampleSize++;
    picks.push({ index: draw.index, stratum, chance: parts / CERTAIN });
  });
  return {
    version,
    exempt: all.flatMap(({ draw, isExempt }) => (isExempt ? [draw.index] : [])).sort((a, b) => a - b),
    strata,
    picks: shuffle(picks, createRandom(seed, "checks/order")),
  };
}
