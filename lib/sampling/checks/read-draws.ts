import type { CountState, Draw, Outcome } from "../design";
import { assignChances, CERTAIN } from "./assign-chances";
import type { Checks } from "./check-design";

/** While checks are open, fewer than this many give no figure. */
const FEWEST_FOR_PROVISIONAL = 30;

/** How a call counts: towards the whole count, towards a subgroup, or with "cannot review" as relevant. */
export interface Reading {
  byReviewer: (draw: Draw) => boolean;
  byChecker: (draw: Draw, check: Outcome) => boolean;
  /** False for a draw that no check could make count. By default, any could. */
  couldJoin?: (draw: Draw) => boolean;
}

export interface ReadDraw {
  draw: Draw;
  round: number;
  call: Outcome;
  band: number;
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

export function hasOpenChecks({ design, outcomes }: Checks): boolean {
  return design.picks.some(({ index }) => !outcomes.has(index));
}

/** Every draw with its check, if it has one. Null while too few checks are made. */
export function readDraws(state: CountState, checks: Checks, reading: Reading): ReadDraw[] | null {
  const { picks, version, exempt } = checks.design;
  // Easy checks come back first, so only the unbroken run of the serving order is a random part of the picks.
  const firstOpen = picks.findIndex(({ index }) => !checks.outcomes.has(index));
  if (firstOpen >= 0 && firstOpen < FEWEST_FOR_PROVISIONAL) return null;
  const run = firstOpen < 0 ? picks : picks.slice(0, firstOpen);
  const share = firstOpen < 0 ? 1 : firstOpen / picks.length;
  const made = new Map(run.map((pick) => [pick.index, pick]));

  const candidates = assignChances({ state, size: picks.length, version, exempt });
  return candidates.map(({ draw, round, call, band, place, weight, parts, isExempt }) => {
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
      band,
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
}
