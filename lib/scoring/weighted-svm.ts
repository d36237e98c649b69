import { fitNaiveBayes } from "./naive-bayes";
import { dot, TOPIC_COUNT, type Topics } from "./topics";
import { multiplyRow, type Row } from "./training-set";

const SMOOTHING = 0.05;
const PENALTY = 0.8;
const TOPIC_WEIGHT = 0.6;
const OFFSET_WEIGHT = 0.3;
const PASSES = 4;

export interface LinearModel {
  termWeights: Float64Array;
  topicWeights: Float64Array;
  offset: number;
}

/**
 * A linear support vector machine (squared hinge loss) in which a term is as free to move as its naive Bayes
 * log ratio is large, with the topics as further features. Coordinate descent on the dual, in the rows' order.
 */
export function fitWeightedSvm(rows: readonly Row[], termCount: number, topics: Topics): LinearModel {
  const freedom = fitNaiveBayes(rows, termCount, SMOOTHING);
  for (let term = 0; term < termCount; term++) freedom[term] = Math.abs(freedom[term]);
  const squares = rows.map((row) => weighSquares(row, freedom));
  const meanSquare = squares.reduce((total, square) => total + square, 0) / rows.length;
  const termScale = meanSquare > 1e-12 ? 1 / meanSquare : 0;
  const places = rows.map(({ index }) => topics.locate(index));
  const curvatures = places.map(
    (place, at) => squares[at] * termScale + TOPIC_WEIGHT * dot(place, place) + OFFSET_WEIGHT + PENALTY,
  );

  const termWeights = new Float64Array(termCount);
  const topicWeights = new Float64Array(TOPIC_COUNT);
  let offset = (2 * rows.filter(({ relevant }) => relevant).length) / rows.length - 1;
  const duals = new Float64Array(rows.length);
  for (let pass = 0; pass < PASSES; pass++) {
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      const place = places[at];
      const score = multiplyRow(row, termWeights) + dot(place, topicWeights) + offset;
      let step = ((row.relevant ? 1 : -1) - score - PENALTY * duals[at]) / curvatures[at];
      // An example that is past its margin pulls no further.
      if (duals[at] + step > 0 !== row.relevant) step = -duals[at];
      if (step === 0) continue;
      duals[at] += step;
      moveTerms(row, step * termScale, freedom, termWeights);
      for (let topic = 0; topic < TOPIC_COUNT; topic++)
        topicWeights[topic] += step * TOPIC_WEIGHT * place[topic];
      offset += step * OFFSET_WEIGHT;
    }
  }
  return { termWeights, topicWeights, offset };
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
