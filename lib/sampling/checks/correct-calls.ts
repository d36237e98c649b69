/** The corrected estimate of any reading of the calls: the whole count, a subgroup, or "cannot review" as relevant. */
import { sum } from "../allocate-sample";
import type { CountState, Draw, Outcome } from "../design";
import type { Bounds } from "../score-interval";
import { assignChances, CERTAIN } from "./assign-chances";
import { boundErrors } from "./bound-errors";
import type { Checks } from "./check-design";

/** While checks are open, fewer than this many give no figure. */
const FEWEST_FOR_PROVISIONAL = 30;

export interface Figure extends Bounds {
  estimate: number;
}

/** How a call counts. */
export interface Reading {
  byReviewer: (draw: Draw) => boolean;
  byChecker: (draw: Draw, check: Outcome) => boolean;
  /** False for a draw that no check could make count. By default, any could. */
  couldJoin?: (draw: Draw) => boolean;
  /** The first phase's own estimate and interval, if the draws counted as `counts` says. */
  estimateFrom: (counts: (draw: Draw) => boolean) => Figure | null;
}

export interface ReadDraw {
  draw: Draw;
  round: number;
  call: Outcome;
  place: number;
  weight: number;
  chance: number;
  /** Null for a draw that was not checked. */
  check: Outcome | null;
  /** Whether it counts by its call, and by its check if it has one. */
  called: boolean;
  counted: boolean;
  /** False if no check could change how it counts, as outside a custodian's documents. */
  movable: boolean;
  /** weight × (check − call) / chance */
  contribution: number;
}

export interface Correction {
  draws: ReadDraw[];
  provisional: boolean;
  /** The sum of the contributions. */
  shift: number;
  /** The distances from the corrected estimate to the interval's ends. */
  margins: Bounds;
}

/** Null while too few checks are made. */
export function correctCalls(state: CountState, checks: Checks, reading: Reading): Correction | null {
  const { picks, version, exempt } = checks.design;
  // Easy checks come back first, so only the unbroken run of the serving order is a random part of the picks.
  const firstOpen = picks.findIndex(({ index }) => !checks.outcomes.has(index));
  const provisional = firstOpen >= 0;
  if (provisional && firstOpen < FEWEST_FOR_PROVISIONAL) return null;
  const made = new Map(picks.slice(0, provisional ? firstOpen : undefined).map((pick) => [pick.index, pick]));
  const share = provisional ? made.size / picks.length : 1;

  const candidates = assignChances({ state, size: picks.length, version, exempt });
  const draws = candidates.map(({ draw, round, call, place, weight, parts, isExempt }): ReadDraw => {
    const pick = made.get(draw.index);
    const chance = isExempt ? 1 : share * (pick?.chance ?? parts / CERTAIN);
    const check = (pick && checks.outcomes.get(draw.index)) ?? null;
    const called = reading.byReviewer(draw);
    const counted = check === null ? called : reading.byChecker(draw, check);
    const movable = called || (reading.couldJoin?.(draw) ?? true);
    const contribution = (weight * (Number(counted) - Number(called))) / chance;
    return {
      draw,
      round: round.number,
      call,
      place,
      weight,
      chance,
      check,
      called,
      counted,
      movable,
      contribution,
    };
  });

  const counted = new Set(draws.filter((each) => each.counted).map(({ draw }) => draw.index));
  const merged = reading.estimateFrom(({ index }) => counted.has(index));
  if (!merged) return null;
  const first = { lower: merged.estimate - merged.lower, upper: merged.upper - merged.estimate };
  const second = boundErrors({ draws, firstMargin: first.upper, confidence: state.plan.confidence });
  const join = (side: keyof Bounds): number =>
    Math.sqrt(first[side] * first[side] + second[side] * second[side]);
  return {
    draws,
    provisional,
    shift: sum(draws.map(({ contribution }) => contribution)),
    margins: { lower: join("lower"), upper: join("upper") },
  };
}

/** Places the margins around an estimate. Only what checkers saw is certain: `most` is the group's size. */
export function placeInterval(raw: number, { draws, margins }: Correction, most: number): Figure {
  const checked = draws.filter(({ check }) => check !== null);
  const least = checked.filter(({ counted }) => counted).length;
  const ruledOut = checked.filter(({ counted, movable }) => movable && !counted).length;
  const clip = (value: number): number => Math.max(least, Math.min(most - ruledOut, value));
  const estimate = clip(raw);
  return { estimate, lower: clip(estimate - margins.lower), upper: clip(estimate + margins.upper) };
}
