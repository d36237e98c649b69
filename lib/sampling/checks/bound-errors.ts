import { sum } from "../allocate-sample";
import { type Bounds, criticalValue } from "../score-interval";
import type { ReadDraw } from "./correct-calls";

/** How far the errors that no check saw could move the corrected estimate, downward and upward. */
export function boundErrors(options: {
  draws: readonly ReadDraw[];
  firstMargin: number;
  confidence: number;
}): Bounds {
  const { draws, firstMargin } = options;
  const square = criticalValue(options.confidence) ** 2;
  const squares = { lower: 0, upper: 0 };
  const open = draws.filter(({ chance, movable }) => movable && chance < 1);
  for (const key of new Set(open.map(({ place, called }) => 2 * place + Number(called)))) {
    const group = open.filter(({ place, called }) => 2 * place + Number(called) === key);
    const { called, call, place } = group[0];
    const size = sum(group.map(({ weight }) => weight));
    const sample =
      (size * size) / sum(group.map(({ weight, chance }) => weight * weight * (1 / chance - chance)));
    const rate = Math.min(1, Math.abs(sum(group.map(({ contribution }) => contribution))) / size);
    const pull = square / sample;
    const centre = (rate + pull / 2) / (1 + pull);
    const half = Math.sqrt(pull * rate * (1 - rate) + (pull * pull) / 4) / (1 + pull);
    let more = size * (centre + half - rate);
    if (!called && rate === 0 && call !== "cannot_review") {
      const found = sum(
        draws.filter((each) => each.counted && each.place % 3 === place % 3).map(({ weight }) => weight),
      );
      more = Math.min(more, (found + firstMargin) / 2);
    }
    squares[called ? "lower" : "upper"] += more ** 2;
    squares[called ? "upper" : "lower"] += (size * (rate - centre + half)) ** 2;
  }
  return { lower: Math.sqrt(squares.lower), upper: Math.sqrt(squares.upper) };
}
