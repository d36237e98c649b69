import { sum } from "../allocate-sample";
import type { Draw } from "../design";
import type { Bounds } from "../score-interval";
import { widenMargins } from "./bound-errors";
import type { ReadDraw } from "./read-draws";

export interface Figure extends Bounds {
  estimate: number;
}

/** The corrected estimate, and its interval over both phases. Null if the first phase has no estimate. */
export function correctFigure(options: {
  draws: readonly ReadDraw[];
  /** The first phase's own estimate and interval, if the draws counted as `counts` says. */
  estimateFrom: (counts: (draw: Draw) => boolean) => Figure | null;
  /** The part of the estimate that no call affects. */
  constant?: number;
  /** The documents that could count. */
  size: number;
  confidence: number;
}): Figure | null {
  const { draws, constant = 0, size } = options;
  const counted = new Set(draws.filter((each) => each.counted).map(({ draw }) => draw.index));
  const merged = options.estimateFrom(({ index }) => counted.has(index));
  if (!merged) return null;
  const first = { lower: merged.estimate - merged.lower, upper: merged.upper - merged.estimate };
  const margins = widenMargins(first, draws, options.confidence);

  // A call may be wrong, so only what the checkers saw is certain.
  const checked = draws.filter(({ check, movable }) => check !== null && movable);
  const least = checked.filter((each) => each.counted).length;
  const clip = (value: number): number => Math.max(least, Math.min(size - checked.length + least, value));
  const estimate = clip(
    constant + sum(draws.map(({ weight, called, contribution }) => weight * Number(called) + contribution)),
  );
  return { estimate, lower: clip(estimate - margins.lower), upper: clip(estimate + margins.upper) };
}
