/** After a count: every document in the order in which to review it. docs/ranking.md defines it. */
import { sum } from "../allocate-sample";
import type { Checks } from "../checks/check-design";
import { readDraws } from "../checks/read-draws";
import { ALREADY_DRAWN, type CountState, type Outcome, type Plan, type Scorer } from "../design";
import { getDesign, getMethodVersion } from "../methods";
import { weighDraws } from "../quality/weigh-draws";
import { deriveSeed } from "../random";
import { rankByScore } from "../rank-by-score";
import { type Find, traceCurve } from "./trace-curve";

/** Only a person's call makes a document 0 or 1. */
const LEAST_DOUBT = 0.001;

export interface Ranking {
  /** The objects: those called relevant, the unreviewed from the highest score down, and those called not relevant. */
  order: Uint32Array;
  /** In the same order: the chance of being relevant, as the scorer reckons it. */
  chances: Float32Array;
  /** The documents to review for 1%, 2% and so on to 100% of the relevant ones. Null if none was found. */
  curve: number[] | null;
}

/** A draw's last word, and the relevant documents that it stands for, itself included. */
interface Evidence {
  index: number;
  outcome: Outcome | null;
  relevant: number;
}

/** The plan whose scorer ranks a count's documents: its own, or `adaptive`'s for a method that has none. */
export function planRanking(plan: Plan): Plan {
  return getMethodVersion(plan).scoring ? plan : { ...plan, method: "adaptive", version: 2 };
}

/** For a count whose draws, and checks if they correct it, are all decided. Null if the scorer can tell nothing. */
export function rankDocuments(options: {
  state: CountState;
  checks: Checks | null;
  scorer: Scorer;
  seed: string;
}): Ranking | null {
  const { state, checks, scorer } = options;
  const seed = deriveSeed(options.seed, "ranking");
  const evidence = readEvidence(state, checks);
  const decided = evidence.filter(({ outcome }) => outcome === "relevant" || outcome === "not_relevant");
  const examples = decided.map(({ index, outcome }) => ({ index, relevant: outcome === "relevant" }));
  const scored = scorer(examples, seed);
  if (!scored) return null;

  const membership = new Uint8Array(state.populationSize);
  for (const { index } of examples) membership[index] = ALREADY_DRAWN;
  const unreviewed = rankByScore({ scores: scored.scores, seed, membership }).reverse();
  const [first, last] = [true, false].map((side) =>
    examples
      .flatMap(({ index, relevant }) => (relevant === side ? index : []))
      .sort((a, b) => scored.scores[b] - scored.scores[a] || a - b),
  );
  const order = new Uint32Array(state.populationSize);
  order.set(first);
  order.set(unreviewed, first.length);
  order.set(last, first.length + unreviewed.length);
  const chances = new Float32Array(order.length).fill(1, 0, first.length);
  unreviewed.forEach((index, at) => {
    const chance = scored.probability(scored.scores[index]);
    chances[first.length + at] = Math.max(LEAST_DOUBT, Math.min(1 - LEAST_DOUBT, chance));
  });

  // The scorer has seen a draw's call, so the documents that it stands for lie at its held-out score.
  const heldOut = scored.heldOutScores();
  const fairScores = new Map(examples.map(({ index }, at) => [index, heldOut[at]]));
  const finds = evidence.flatMap(({ index, outcome, relevant }): Find[] => {
    const others = relevant - Number(outcome === "relevant");
    if (others === 0) return [];
    const above = countAbove(unreviewed, scored.scores, fairScores.get(index) ?? scored.scores[index]);
    return [{ rank: first.length + above, documents: others }];
  });
  const known = first.map((_, at) => ({ rank: at + 1, documents: 1 }));
  const hasRelevant = first.length > 0 && sum(evidence.map(({ relevant }) => relevant)) > 0;
  return { order, chances, curve: hasRelevant ? traceCurve([...known, ...finds]) : null };
}

function readEvidence(state: CountState, checks: Checks | null): Evidence[] {
  const checked =
    checks &&
    readDraws(state, checks, {
      byReviewer: ({ outcome }) => outcome === "relevant",
      byChecker: (_, check) => check === "relevant",
    });
  if (checked) {
    return checked.map(({ draw, call, check, weight, called, contribution }) => ({
      index: draw.index,
      outcome: check ?? call,
      relevant: weight * Number(called) + contribution,
    }));
  }
  const estimate = getDesign(state.plan).estimate(state);
  if (!estimate) throw new RangeError("Documents are ranked only once the count has a result.");
  return weighDraws(state, estimate).map(({ draw: { index, outcome }, weight }) => ({
    index,
    outcome,
    relevant: outcome === "relevant" ? weight : 0,
  }));
}

/** The documents that score at least this, so that a tie is reviewed whole. */
function countAbove(falling: Uint32Array, scores: Float64Array, score: number): number {
  let [low, high] = [0, falling.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (scores[falling[middle]] >= score) low = middle + 1;
    else high = middle;
  }
  return low;
}
