import { sum } from "../allocate-sample";
import { criticalValue } from "../score-interval";
import type { ReadDraw } from "./read-draws";

/** One kind of error: misses, or false flags. */
export interface ErrorRate {
  /** The checks that could have shown it, and those that did. */
  checked: number;
  overturned: number;
  /** The documents of the population that these stand for. */
  documents: number;
  /** Their share of the relevant documents (misses) or of the others (false flags); null if there are none. */
  rate: number | null;
  /** The rate's interval: 0 to 1 if there is no rate. */
  lower: number;
  upper: number;
}

export function measureErrors(options: {
  draws: readonly ReadDraw[];
  /** The wrong call: true for false flags. */
  called: boolean;
  /** The estimated documents that it could befall. */
  among: number;
  confidence: number;
}): ErrorRate {
  const { draws, called, among, confidence } = options;
  const suspect = draws.filter((draw) => draw.called === called);
  const checked = suspect.filter(({ check }) => check !== null);
  const documents = Math.abs(sum(checked.map(({ contribution }) => contribution)));
  const overturned = checked.filter(({ counted }) => counted !== called).length;
  const tally = { checked: checked.length, overturned, documents };
  if (among <= 0) return { ...tally, rate: null, lower: 0, upper: 1 };

  const right = Math.max(0, among - documents);
  const others = draws.filter((draw) => draw.called !== called);
  const rightVariance = sum(
    others.map(({ weight, contribution }) => weight * (weight - 1) + contribution ** 2),
  );
  // The rightly called documents are an estimate too, so their relative error joins that of the miscalled.
  const carried = right > 0 ? (documents / right) ** 2 * Math.max(0, rightVariance) : 0;
  const variance = sum(checked.map(({ contribution }) => contribution ** 2)) + carried;
  const critical = criticalValue(confidence);
  // Byar's limit for a Poisson count below. Above, the score limit if the unseen errors were the heaviest draws.
  const relative = documents > 0 && right > 0 ? Math.sqrt(variance) / documents : Infinity;
  const fewest = documents * Math.max(0, 1 - relative ** 2 / 9 - (critical * relative) / 3) ** 3;
  const heaviest = suspect.reduce((most, { weight, chance }) => Math.max(most, weight / chance), 0);
  const half = (critical ** 2 * heaviest) / 2;
  const most = documents + half + Math.sqrt(critical ** 2 * variance + half ** 2);
  const share = (errors: number): number => (errors > 0 ? errors / (errors + right) : 0);
  return { ...tally, rate: share(documents), lower: share(fewest), upper: share(most) };
}
