import { fitNaiveBayes } from "./naive-bayes";
import { dot, TOPIC_COUNT, type Topics } from "./topics";
import { multiplyRow, type Row } from "./training-set";

const SMOOTHING = 0.05;
const TOPIC_WEIGHT = 0.6;
const OFFSET_WEIGHT = 0.3;
/** The prior variance of a guide's slope. */
const GUIDE_WEIGHT = 0.3;

/** A score that every document has before any label, and the slope that it starts with. */
export interface Guide {
  scores: Float64Array;
  slope: number;
}

export interface SvmSettings {
  /** What each example adds to the kernel's diagonal: the less, the closer it is fitted. */
  penalties: { relevant: number; other: number };
  passes: number;
  guides: readonly Guide[];
}

export interface LinearModel {
  termWeights: Float64Array;
  topicWeights: Float64Array;
  guideSlopes: Float64Array;
  offset: number;
}

/**
 * A linear support vector machine (squared hinge loss) in which a term is as free to move as its naive Bayes
 * log ratio is large, with topics and guides as further features. Coordinate descent on the dual, in the rows' order.
 */
export function fitWeightedSvm(
  rows: readonly Row[],
  termCount: number,
  topics: Topics,
  { penalties, passes, guides }: SvmSettings,
): LinearModel {
  const freedom = fitNaiveBayes(rows, termCount, SMOOTHING);
  for (let term = 0; term < termCount; term++) freedom[term] = Math.abs(freedom[term]);
  const squares = rows.map((row) => weighSquares(row, freedom));
  const meanSquare = squares.reduce((total, square) => total + square, 0) / rows.length;
  const termScale = meanSquare > 1e-12 ? 1 / meanSquare : 0;
  const places = rows.map(({ index }) => topics.locate(index));
  const leads = rows.map(({ index }) => readGuides(guides, index));
  const slacks = rows.map(({ relevant }) => (relevant ? penalties.relevant : penalties.other));
  const curvatures = places.map(
    (place, at) =>
      squares[at] * termScale +
      TOPIC_WEIGHT * dot(place, place) +
      OFFSET_WEIGHT +
      slacks[at] +
      GUIDE_WEIGHT * dot(leads[at], leads[at]),
  );

  const termWeights = new Float64Array(termCount);
  const topicWeights = new Float64Array(TOPIC_COUNT);
  let offset = (2 * rows.filter(({ relevant }) => relevant).length) / rows.length - 1;
  const guideSlopes = Float64Array.from(guides, ({ slope }) => slope);
  for (const lead of leads) offset -= dot(lead, guideSlopes) / rows.length;
  const duals = new Float64Array(rows.length);
  for (let pass = 0; pass < passes; pass++) {
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      const place = places[at];
      const score =
        multiplyRow(row, termWeights) + dot(place, topicWeights) + offset + dot(leads[at], guideSlopes);
      let step = ((row.relevant ? 1 : -1) - score - slacks[at] * duals[at]) / curvatures[at];
      // An example that is past its margin pulls no further.
      if (duals[at] + step > 0 !== row.relevant) step = -duals[at];
      if (step === 0) continue;
      duals[at] += step;
      moveTerms(row, step * termScale, freedom, termWeights);
      for (let topic = 0; topic < TOPIC_COUNT; topic++)
        topicWeights[topic] += step * TOPIC_WEIGHT * place[topic];
      for (let guide = 0; guide < guides.length; guide++)
        guideSlopes[guide] += step * GUIDE_WEIGHT * leads[at][guide];
      offset += step * OFFSET_WEIGHT;
    }
  }
  return { termWeights, topicWeights, guideSlopes, offset };
}

export function readGuides(guides: readonly Guide[], index: number): Float64Array {
  const values = new Float64Array(guides.length);
  for (let guide = 0; guide < guides.length; guide++) values[guide] = guides[guide].scores[index];
  return values;
}

function weighSquares({ terms, values }: Row, freedom: Float64Array): number {
  let total = 0;
  for (let entry = 0; entry < terms.length; entry++)
    total += freedom[terms[entry]] * values[entry] * values[entry];
  return total;
}

function moveTerms({ terms, values }: Row, step: number, freedom: Float64Array, weights: Float64Array): void {
  for (let entry = 0; entry < terms.length; entry++) {
    const term = terms[entry];
    weights[term] += step * freedom[term] * values[entry];
  }
}
