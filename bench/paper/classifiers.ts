/** The paper's four classifiers, from existing libraries. As there, their scores are used uncalibrated. */
import convnet from "convnetjs";
import KNN from "ml-knn";
import { RandomForestClassifier } from "ml-random-forest";

import { sum } from "@/lib/sampling/allocate-sample";
import type { Scorer } from "@/lib/sampling/design";
import { createRandom, type Random } from "@/lib/sampling/random";

import type { PointSet } from "./points";

/** Trains, and returns a function that scores points from 0 to 1; with `outOfBag` if it can score its own. */
type Classifier = (
  points: number[][],
  labels: number[],
  random: Random,
) => ((points: number[][]) => number[]) & { outOfBag?: number[] };

const NETWORK_STEPS = 12_000;

export const CLASSIFIERS = {
  "random forest"(points, labels, random) {
    const forest = new RandomForestClassifier({
      nEstimators: 100,
      // Each tree gets both coordinates, and is grown in full.
      maxFeatures: 2,
      replacement: false,
      treeOptions: { minNumSamples: 1, gainThreshold: 0 },
      noOOB: false,
      seed: random.integer(2 ** 31),
    });
    forest.train(points, labels);
    // The library's own predictProbability miscounts the first tree's vote.
    const score = (others: number[][]): number[] => forest.predictionValues(others).mean("row");
    return Object.assign(score, { outOfBag: forest.oobResults?.map(({ all }) => sum(all) / all.length) });
  },
  "3 nearest neighbours"(points, labels) {
    const { kdTree } = new KNN(points, labels, { k: 3 });
    return (others) =>
      others.map((point) => sum(kdTree.nearest(point, 3).map(([found]) => found[point.length])) / 3);
  },
  "neural network"(points, labels, random) {
    const hidden = { type: "fc", num_neurons: 5, activation: "tanh" };
    const net = new convnet.Net();
    net.makeLayers([
      { type: "input", out_sx: 1, out_sy: 1, out_depth: 2 },
      hidden,
      hidden,
      { type: "softmax", num_classes: 2 },
    ]);
    // The library's starting weights are not seeded.
    for (const { params } of net.getParamsAndGrads())
      params.forEach((_, at) => (params[at] = 2 * random.uniform() - 1));
    const trainer = new convnet.Trainer(net, {
      method: "sgd",
      learning_rate: 0.02,
      momentum: 0.9,
      batch_size: 5,
    });
    const inputs = points.map((point) => new convnet.Vol(point));
    for (let step = 0; step < NETWORK_STEPS; step++)
      trainer.train(inputs[step % inputs.length], labels[step % inputs.length]);
    return (others) => others.map((point) => net.forward(new convnet.Vol(point)).w[1]);
  },
  "random scores": (_points, _labels, random) => (others) => others.map(() => random.uniform()),
} satisfies Record<string, Classifier>;

export type ClassifierName = keyof typeof CLASSIFIERS;

function standardize(points: number[][]): number[][] {
  const axes = points[0].map((_, axis) => {
    const mean = sum(points.map((point) => point[axis])) / points.length;
    return { mean, spread: Math.sqrt(sum(points.map((point) => (point[axis] - mean) ** 2)) / points.length) };
  });
  return points.map((point) => point.map((value, axis) => (value - axes[axis].mean) / axes[axis].spread));
}

export function createPointScorer({ points, places }: PointSet, name: ClassifierName): Scorer {
  const features = standardize(points);
  return (examples, seed) => {
    if (new Set(examples.map(({ relevant }) => relevant)).size < 2) return null;
    const random = createRandom(seed, name);
    const classifier: Classifier = CLASSIFIERS[name];
    const score = classifier(
      examples.map(({ index }) => features[places[index]]),
      examples.map(({ relevant }) => Number(relevant)),
      random,
    );
    const byPoint = score(features);
    return {
      // Random scores belong to objects: by point, equal objects would stay together.
      scores: Float64Array.from(places, (place) =>
        name === "random scores" ? random.word() / 2 ** 32 : byPoint[place],
      ),
      probability: (score) => score,
      heldOutScores() {
        if (!score.outOfBag) throw new Error(`The ${name} classifier has no held-out scores.`);
        return Float64Array.from(score.outOfBag);
      },
    };
  };
}
