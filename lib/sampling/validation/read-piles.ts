/** The relevant documents of any set of piles, as the reviewers called them or as the checks correct them. */
import { sum } from "../allocate-sample";
import { widenMargins } from "../checks/bound-errors";
import type { Checks } from "../checks/check-design";
import { correctFigure, type Figure } from "../checks/correct-figure";
import { readDraws } from "../checks/read-draws";
import type { CountState, Draw, Outcome } from "../design";
import { relabel } from "../quality/relabel";
import type { Side } from "./bound-recall";
import { mapDrawnPiles, tallyPiles } from "./piles";
import { boundSample, joinSamples, samplePiles } from "./sample-piles";

export type PileReader = (isIncluded: (pile: number) => boolean, confidence: number) => Figure & Side;
export type Counts = (outcome: Outcome | null) => boolean;

/** Null until enough of every pile is reviewed. */
export function readCalls(state: CountState, counts: Counts): PileReader | null {
  const samples = samplePiles(relabel(state, ({ outcome }) => counts(outcome)));
  if (!samples) return null;
  return (isIncluded, confidence) => {
    const sample = joinSamples(samples.filter((_, pile) => isIncluded(pile)));
    return { ...sample, ...boundSample(sample, confidence) };
  };
}

/** Null while too few checks are made. */
export function readChecks(state: CountState, counts: Counts, checks: Checks): PileReader | null {
  const byReviewer = ({ outcome }: Draw): boolean => counts(outcome);
  const all = readDraws(state, checks, { byReviewer, byChecker: (_, check) => counts(check) });
  if (!all) return null;
  const counted = new Set(all.filter((each) => each.counted).map(({ draw }) => draw.index));
  const readMerged = readCalls(
    relabel(state, ({ index }) => counted.has(index)),
    counts,
  );
  if (!readMerged) return null;
  const piles = mapDrawnPiles(state);
  const sizes = tallyPiles(state).map(({ size }) => size);

  return (isIncluded, confidence) => {
    const draws = all.filter(({ draw }) => isIncluded(piles.get(draw.index) ?? 0));
    const merged = readMerged(isIncluded, confidence);
    const size = sum(sizes.filter((_, pile) => isIncluded(pile)));
    const figure = correctFigure({ draws, estimateFrom: () => merged, size, confidence }) ?? merged;
    const first = { lower: merged.estimate - merged.lower, upper: merged.upper - merged.estimate };
    const both = widenMargins(first, draws, confidence);
    const beyond = (end: "lower" | "upper"): number =>
      Math.sqrt(Math.max(0, both[end] ** 2 - first[end] ** 2));
    const checked = draws.filter(({ check }) => check !== null);
    const least = checked.filter((each) => each.counted).length;
    return {
      ...figure,
      mean: figure.estimate,
      least,
      most: size - checked.length + least,
      terms: merged.terms,
      checkMargins: { lower: beyond("lower"), upper: beyond("upper") },
    };
  };
}
