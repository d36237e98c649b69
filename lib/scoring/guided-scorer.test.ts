import { describe, expect, it } from "vitest";

import { seedFor } from "@/test/builders/scored-population";
import { buildCorpus, generateTexts, spell } from "@/test/builders/text-population";

import { createGuidedScorer } from "./guided-scorer";

const { texts, labels, trueCount } = generateTexts({ size: 1500, prevalence: 0.1 });
const corpus = buildCorpus(texts);
const examples = labels.map((relevant, index) => ({ index, relevant }));

/** The share of relevant documents among the 100 that score highest, of those that are no examples. */
function measureTop(scores: Float64Array) {
  const top = examples.slice(300).sort((a, b) => scores[b.index] - scores[a.index]);
  return top.slice(0, 100).filter(({ relevant }) => relevant).length / 100;
}

describe.each(["default", "naive-bayes"] as const)("the %s scorer of version 2", (scorer) => {
  const score = (question: string, given: typeof examples, instructions = "") =>
    createGuidedScorer({ corpus, settings: { scorer }, question, instructions })(given, seedFor("guided"));

  it("ranks by the question, or by the instructions, before any label", () => {
    expect(measureTop(score(`${spell(0)} or ${spell(1)}?`, [])!.scores)).toBeGreaterThan(0.5);
    expect(measureTop(score("Relevant?", [], `Include ${spell(0)}, ${spell(1)}.`)!.scores)).toBeGreaterThan(
      0.5,
    );
  });

  it("is not steered by what the instructions rule out", () => {
    expect(score(spell(0), [], `${spell(50)} is not relevant.`)!.scores).toEqual(score(spell(0), [])!.scores);
  });

  it("has nothing to go on without a known word, until the first relevant label", () => {
    const others = examples.filter(({ relevant }) => !relevant).slice(0, 30);
    expect(score("Worum geht es?", others)).toBeNull();
    expect(
      measureTop(score("Worum geht es?", [...others, examples.find(({ relevant }) => relevant)!])!.scores),
    ).toBeGreaterThan(0.2);
  });

  it("lets labels overrule a misleading question, with probabilities that add up to about the count", () => {
    expect(measureTop(score(spell(50), [])!.scores)).toBeLessThan(0.2);
    const { scores, probability } = score(spell(50), examples.slice(0, 300))!;
    expect(measureTop(scores)).toBeGreaterThan(0.8);
    const rising = scores.toSorted().map(probability);
    expect(rising.every((rate, at) => at === 0 || rate >= rising[at - 1])).toBe(true);
    expect(Math.abs(rising.reduce((total, rate) => total + rate) / trueCount - 1)).toBeLessThan(0.3);
  });
});
