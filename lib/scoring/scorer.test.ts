import { describe, expect, it } from "vitest";

import { createRandom, deriveSeed, shuffle } from "@/lib/sampling/random";
import { buildCorpus, generateTexts, spell } from "@/test/builders/text-population";

import { calibrate } from "./calibrate";
import { createScorer, type Hints } from ".";

const seed = deriveSeed("scorer", "1");
const { texts, labels } = generateTexts({ size: 2500, prevalence: 0.2 });
const corpus = buildCorpus(texts);
const examples = labels.slice(0, 300).map((relevant, index) => ({ index, relevant }));
const score = (hints: Hints, given = examples) => createScorer({ corpus, settings: {}, hints })(given, seed);

/** The chance that a relevant document outranks one that is not. */
function measureRanking(scores: ArrayLike<number>, truth = labels) {
  const [relevant, others] = [true, false].map((side) =>
    Array.from(scores).filter((_, at) => truth[at] === side),
  );
  let wins = 0;
  for (const high of relevant) for (const low of others) wins += (Math.sign(high - low) + 1) / 2;
  return wins / (relevant.length * others.length);
}

describe.each(["default", "naive-bayes"] as const)("the %s scorer", (kind) => {
  const scorer = createScorer({ corpus, settings: { scorer: kind } });

  it("ranks relevant documents first, with probabilities that add up to about their number", () => {
    const { scores, probability } = scorer(examples, seed)!;
    expect(measureRanking(scores)).toBeGreaterThan(0.88);
    expect(scores.reduce((total, value) => total + probability(value), 0) / scores.length).toBeCloseTo(
      0.2,
      1,
    );
  });

  it("does not flatter itself on labels that the text cannot explain", () => {
    const noise = shuffle(labels.slice(0, 300), createRandom(seed, "noise"));
    const { scores, heldOutScores } = scorer(
      noise.map((relevant, index) => ({ index, relevant })),
      seed,
    )!;
    expect(measureRanking(scores.subarray(0, 300), noise)).toBeGreaterThan(0.8);
    expect(Math.abs(measureRanking(heldOutScores(), noise) - 0.5)).toBeLessThan(0.12);
  });

  it("needs two labels of each kind", () => {
    const few = [true, true, false, false].map((relevant, index) => ({ index, relevant }));
    expect([[], few.slice(1), few.slice(0, 3)].map((given) => scorer(given, seed))).toEqual([
      null,
      null,
      null,
    ]);
    expect(scorer(few, seed)?.scores.every(Number.isFinite)).toBe(true);
  });

  it("gives the same scores whatever it scored before", () => {
    const fresh = createScorer({ corpus: buildCorpus(texts), settings: { scorer: kind } });
    scorer(examples.slice(100), seed);
    expect(scorer(examples, seed)?.scores).toEqual(fresh(examples, seed)?.scores);
  });
});

describe("hints", () => {
  it.each([
    ["search terms", { searchTerms: Array.from({ length: 10 }, (_, word) => spell(word)) }],
    ["earlier coding", { earlierCoding: examples }],
    [
      "prior scores",
      { priorScores: Float64Array.from(labels, (relevant, at) => (at % 9 ? Number(relevant) : NaN)) },
    ],
  ])("steer the scorer before any review: %s", (_, hints) => {
    expect(measureRanking(score(hints, [])!.scores)).toBeGreaterThan(0.85);
  });

  it("are overruled by the reviews when they mislead", () => {
    const hints = { priorScores: Float64Array.from(labels, (relevant) => -Number(relevant)) };
    expect(measureRanking(score(hints, [])!.scores)).toBe(0);
    expect(measureRanking(score(hints)!.scores)).toBeCloseTo(measureRanking(score({})!.scores), 6);
  });

  it("find a phrase by all its words, however rare", () => {
    const rare = buildCorpus([...texts.slice(0, 50), "Project Raptors", "a raptor", "the project"]);
    const { scores } = createScorer({
      corpus: rare,
      settings: {},
      hints: { searchTerms: ["project raptor"] },
    })([], seed)!;
    expect([...scores.keys()].filter((index) => scores[index] > scores[0])).toEqual([50]);
  });

  it("count for nothing when they tell no documents apart", () => {
    const priorScores = new Float64Array(corpus.size).fill(0.1);
    expect(score({ searchTerms: ["absent", "--"], earlierCoding: [], priorScores }, [])).toBeNull();
  });
});

describe("calibrate", () => {
  const random = createRandom(seed, "calibration");
  const scores = Array.from({ length: 5000 }, () => 8 * random.uniform() - 4);
  const calls = scores.map((value) => random.uniform() < 1 / (1 + Math.exp(1 - 2 * value)));

  it("recovers a logistic curve", () => {
    const probability = calibrate(scores, calls);
    expect(probability(0.5)).toBeCloseTo(0.5, 1);
    expect(probability(-1)).toBeCloseTo(0.047, 1.5);
  });

  it("is flat for scores that point the wrong way", () => {
    const probability = calibrate(
      scores.map((value) => -value),
      calls,
    );
    expect(probability(-4)).toBe(probability(4));
  });
});
