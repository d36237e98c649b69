/** How far the errors that no check saw could lie from their estimate. docs/checks.md gives each formula. */
import { sum } from "../allocate-sample";
import { type Bounds, criticalValue } from "../score-interval";
import { FEARED_ERRORS } from "./assign-chances";
import type { ReadDraw } from "./read-draws";

/** A few errors seen may be a lucky few, so their spread is reckoned at up to this many times their rate. */
const SEEN_FACTOR = 2;

/** Draws that share a stratum and count alike by their calls, so that an error in any moves the count one way. */
interface Group {
  members: ReadDraw[];
  /** The documents that they stand for, and the estimated share of those that are miscalled. */
  size: number;
  rate: number;
  /** z² over the effective number of checks. */
  pull: number;
}

/** Joins the first phase's margins with those of the checks, as the distances from the estimate to each end. */
export function widenMargins(first: Bounds, draws: readonly ReadDraw[], confidence: number): Bounds {
  const squares = { lower: first.lower ** 2, upper: first.upper ** 2 };
  for (const group of groupDraws(draws, confidence)) {
    const { members, size, rate } = group;
    const [more, fewer] = members[0].called ? (["lower", "upper"] as const) : (["upper", "lower"] as const);
    const wilson = findWilsonMargins(group);
    const feared = fearErrors(members[0], draws, first[more]) / size;
    const atWorst = findWaldMargin(group, Math.min(0.5, Math.max(SEEN_FACTOR * rate, feared)));
    const asSeen = findWaldMargin(group, rate);
    squares[more] += (size * Math.max(asSeen, Math.min(wilson.upper, atWorst))) ** 2;
    squares[fewer] += (size * Math.max(asSeen, wilson.lower)) ** 2;
  }
  return { lower: Math.sqrt(squares.lower), upper: Math.sqrt(squares.upper) };
}

/**
 * The interval's one assumption: the errors to allow for in a group whose checks show few or none. Without it,
 * 100 clean checks would leave room for 4% of a whole collection to be missed, however little in it is relevant.
 */
function fearErrors(
  { call, called, band }: ReadDraw,
  draws: readonly ReadDraw[],
  firstMargin: number,
): number {
  // Nobody judged these, so no rate of error limits them.
  if (call === "cannot_review") return Infinity;
  const inBand = draws.filter((draw) => draw.band === band && draw.movable);
  const size = sum(inBand.map(({ weight }) => weight));
  const counted = sum(inBand.map((draw) => draw.weight * Number(draw.called) + draw.contribution));
  const relevant = Math.max(0, Math.min(size, counted));
  return called
    ? FEARED_ERRORS.falseRate * (size - relevant + firstMargin)
    : FEARED_ERRORS.missRate * (relevant + firstMargin);
}

function groupDraws(draws: readonly ReadDraw[], confidence: number): Group[] {
  const groups = new Map<number, ReadDraw[]>();
  for (const draw of draws) {
    if (!draw.movable || draw.chance === 1 || draw.weight === 0) continue;
    const key = 2 * draw.place + Number(draw.called);
    if (!groups.get(key)?.push(draw)) groups.set(key, [draw]);
  }
  const square = criticalValue(confidence) ** 2;
  return [...groups.values()].map((members) => {
    const size = sum(members.map(({ weight }) => weight));
    const errors = Math.abs(sum(members.map(({ contribution }) => contribution)));
    // 1/c - 1 is the checks' own variance. The other 1 - c is the first phase's, for the errors that it never saw.
    const spread = sum(members.map(({ weight, chance }) => weight * weight * (1 / chance - chance)));
    return { members, size, rate: Math.min(1, errors / size), pull: (square * spread) / (size * size) };
  });
}

/** z standard errors of a rate, and never more than the whole group. */
function findWaldMargin({ pull }: Group, rate: number): number {
  return Math.min(1, Math.sqrt(pull * rate * (1 - rate)));
}

function findWilsonMargins({ rate, pull }: Group): Bounds {
  const centre = (rate + pull / 2) / (1 + pull);
  const half = Math.sqrt(pull * rate * (1 - rate) + (pull * pull) / 4) / (1 + pull);
  return { lower: Math.max(0, rate - centre + half), upper: Math.max(0, centre + half - rate) };
}
