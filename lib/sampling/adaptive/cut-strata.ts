import { sum } from "../allocate-sample";
import { ALREADY_DRAWN, type Scores, type Stratum } from "../design";

const BINS = 512;
const CANDIDATES = 64;
/** A further stratum must lower the sum by this share, or it would only follow noise. */
const LEAST_SAVING = 0.002;

/** Some documents: how many, the sum of their probabilities, and their share of the sample. */
interface Tally {
  size: number;
  mass: number;
  share: number;
}

export type Band = Required<Pick<Stratum, "size" | "scoreBand">> & Pick<Tally, "share">;

/** The documents of the bins below `bin`. */
interface Edge extends Tally {
  bin: number;
}

/** What a cut is good for, given each bin's size and probability. */
export type Criterion = (
  sizes: Uint32Array,
  rates: readonly number[],
) => {
  /** Each bin's share of the sample, on any scale. */
  shares: number[];
  /** The cut makes the sum of this over its strata least. */
  cost: (size: number, mass: number, share: number) => number;
};

/**
 * Cuts the undrawn documents by score into at most `count` strata, writing each one's stratum into
 * `membership`. Scores are binned, not sorted: that is linear in the population, and keeps equal scores together.
 */
export function cutStrata(options: {
  scored: Pick<Scores, "scores" | "probability">;
  membership: Uint8Array;
  count: number;
  minSize: number;
  criterion: Criterion;
}): Band[] {
  const { scored, membership, count, minSize } = options;
  const { bins, sizes, scoreAt } = binScores(scored.scores, membership);
  const rates = Array.from(sizes, (size, bin) => (size > 0 ? scored.probability(scoreAt(bin)) : 0));
  const { shares, cost } = options.criterion(sizes, rates);
  const edges = chooseEdges(listEdges(sizes, rates, shares), count, minSize, (start, end) =>
    cost(end.size - start.size, end.mass - start.mass, end.share - start.share),
  );

  const stratumOfBin = new Uint8Array(BINS);
  const bands = edges.slice(1).map((end, stratum): Band => {
    const start = edges[stratum];
    stratumOfBin.fill(stratum, start.bin, end.bin);
    const present = rates.filter((_, bin) => bin >= start.bin && bin < end.bin && sizes[bin] > 0);
    const [lowest, highest] = [present[0], present[present.length - 1]];
    const size = end.size - start.size;
    const mean = Math.min(highest, Math.max(lowest, (end.mass - start.mass) / size));
    return { size, scoreBand: { lowest, mean, highest }, share: end.share - start.share };
  });
  for (let index = 0; index < membership.length; index++) {
    if (membership[index] !== ALREADY_DRAWN) membership[index] = stratumOfBin[bins[index]];
  }
  return bands;
}

export function binScores(
  scores: Float64Array,
  membership: Uint8Array,
): { bins: Uint16Array; sizes: Uint32Array; scoreAt: (bin: number) => number } {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let index = 0; index < scores.length; index++) {
    if (membership[index] === ALREADY_DRAWN) continue;
    if (scores[index] < lowest) lowest = scores[index];
    if (scores[index] > highest) highest = scores[index];
  }
  const step = (highest - lowest) / (BINS - 1);
  const scale = step > 0 ? 1 / step : 0;
  const bins = new Uint16Array(scores.length);
  const sizes = new Uint32Array(BINS);
  for (let index = 0; index < scores.length; index++) {
    if (membership[index] === ALREADY_DRAWN) continue;
    bins[index] = Math.min(BINS - 1, (scores[index] - lowest) * scale + 0.5);
    sizes[bins[index]]++;
  }
  return { bins, sizes, scoreAt: (bin) => lowest + bin * step };
}

/** Candidate boundaries, evenly spaced in the sample's shares, so they are finest where labels vary most. */
function listEdges(sizes: Uint32Array, rates: readonly number[], shares: readonly number[]): Edge[] {
  const gap = sum(shares) / CANDIDATES;
  const edges: Edge[] = [{ bin: 0, size: 0, mass: 0, share: 0 }];
  let [size, mass, share, sinceEdge] = [0, 0, 0, 0];
  for (let bin = 0; bin < BINS; bin++) {
    if (sizes[bin] > 0 && sinceEdge > gap) {
      edges.push({ bin, size, mass, share });
      sinceEdge = 0;
    }
    size += sizes[bin];
    mass += sizes[bin] * rates[bin];
    share += shares[bin];
    sinceEdge += shares[bin];
  }
  return [...edges, { bin: BINS, size, mass, share }];
}

/** The dynamic programme: the least sum of costs, with no stratum that does not lower it. */
function chooseEdges(
  edges: readonly Edge[],
  count: number,
  minSize: number,
  cost: (start: Edge, end: Edge) => number,
): Edge[] {
  const last = edges.length - 1;
  let best = edges.map((edge, at) => ({
    cost: edge.size >= minSize || at === last ? cost(edges[0], edge) : Infinity,
    path: [edges[0], edge],
  }));
  for (let strata = 2; strata <= count; strata++) {
    const previous = best;
    best = edges.map((edge, at) => {
      let lowest = previous[at].cost * (1 - LEAST_SAVING);
      let from = -1;
      for (let start = 1; start < at && edge.size - edges[start].size >= minSize; start++) {
        const total = previous[start].cost + cost(edges[start], edge);
        if (total < lowest) {
          lowest = total;
          from = start;
        }
      }
      return from < 0 ? previous[at] : { cost: lowest, path: [...previous[from].path, edge] };
    });
  }
  return best[last].path;
}
