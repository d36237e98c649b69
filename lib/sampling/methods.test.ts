import { describe, expect, it } from "vitest";

import { SCORERS } from "@/lib/scoring/versions";
import { type Predicate, runCount, startCount } from "@/lib/simulation/run-count";
import { buildCorpus, generateTexts, spell } from "@/test/builders/text-population";

import { sum } from "./allocate-sample";
import { countDrawn, countRelevant } from "./count-state";
import type { Plan, Population } from "./design";
import { METHODS } from "./method-catalog";
import { createPlan, getDesign, getMethodVersion } from "./methods";
import { groupByValue } from "./groups";
import { deriveSeed } from "./random";
import { METHOD_NAMES } from "./settings";

const seed = deriveSeed("methods", "1");
const { texts, labels } = generateTexts({ size: 400, prevalence: 0.2 });
const truth: Predicate = (index) => labels[index];

/** The documents, as the version of a plan scores them. */
function populate(documents: string[]) {
  const corpus = buildCorpus(documents);
  const groups = groupByValue(documents.map((_, index) => index % 3));
  return (plan: Plan): Population => {
    const { create } = SCORERS[getMethodVersion(plan).scoring?.scorer ?? "labels-first"];
    const scorer = create({ corpus, settings: {}, question: `The same ${spell(0)}?` });
    return { size: documents.length, scorer, textless: corpus.textless, groups };
  };
}

const ordinary = populate(texts);
const [one, ten] = [populate(texts.slice(0, 1)), populate(texts.slice(0, 10))];

const CASES: [string, typeof ordinary, number, Predicate][] = [
  ["no relevant documents", ordinary, 150, () => false],
  ["only relevant documents", ordinary, 150, () => true],
  ["nothing that can be reviewed", ordinary, 150, () => "cannot_review"],
  ["one document", one, 600, () => true],
  ["ten documents, all reviewed", ten, 600, (index) => index < 3],
  ["ten documents, five reviewed", ten, 5, (index) => index < 3],
  ["a budget above the collection's size", ordinary, 1000, truth],
  ["a budget one short of the collection's size", ordinary, 399, truth],
  ["a budget of 1", ordinary, 1, truth],
  ["a budget of 3", ordinary, 3, truth],
  ["identical texts", populate(texts.map(() => "The same words")), 150, truth],
  ["mostly empty texts", populate(texts.map((text, index) => (index % 10 ? "" : text))), 150, truth],
  ["empty texts", populate(texts.map(() => "")), 150, truth],
];

describe.each(METHOD_NAMES)("%s", (method) => {
  it.each(CASES)("counts %s", (_, build, budget, predicate) => {
    const plan = createPlan({ method, budget, confidence: 0.999 });
    const population = build(plan);
    const { state, estimate: result } = runCount({ plan, population, predicate, seed });
    const { estimate, lower, upper, known, cells } = result;
    const drawn = state.rounds.flatMap(({ draws }) => draws.map(({ index }) => index));
    const trueCount = Array.from({ length: population.size }, (_, index) => predicate(index)).filter(
      (call) => call === true,
    ).length;

    expect(new Set(drawn).size).toBe(Math.min(budget, population.size));
    expect(drawn).toHaveLength(Math.min(budget, population.size));
    const rising = [countRelevant(state), lower, estimate, upper, population.size];
    expect(rising.every((value, at) => at === 0 || value >= rising[at - 1])).toBe(true);
    if (budget >= population.size)
      expect([lower, estimate, upper]).toEqual([trueCount, trueCount, trueCount]);
    if (trueCount % population.size === 0) expect(estimate).toBeCloseTo(trueCount, 6);
    if (!METHODS[method].hasInterval) return;
    expect(known + sum(cells.map(({ contribution }) => contribution))).toBeCloseTo(estimate, 6);
    expect(lower).toBeLessThanOrEqual(trueCount + 1e-9);
    expect(upper).toBeGreaterThanOrEqual(trueCount - 1e-9);
  });

  it.runIf(METHODS[method].hasInterval)("goes on when the budget is raised, and narrows the interval", () => {
    const plan = createPlan({ method, budget: 100, confidence: 0.95 });
    const count = startCount({ plan, population: ordinary(plan), seed });
    const [before, after] = [100, 300].map((budget) => {
      plan.budget = budget;
      for (let round = count.drawNext(); round; round = count.drawNext()) {
        for (const draw of round.draws) draw.outcome = labels[draw.index] ? "relevant" : "not_relevant";
      }
      expect(countDrawn(count.state)).toBe(budget);
      return count.finish().estimate;
    });
    expect(after.upper - after.lower).toBeLessThan((before.upper - before.lower) / 1.5);
  });
});

describe("createPlan", () => {
  it.each([
    [{ budget: 0 }, "whole number, at least 1"],
    [{ budget: 1.5 }, "whole number, at least 1"],
    [{ confidence: 95 }, "such as 0.95"],
    [{ precision: { kind: "relative", margin: 10 } }, "give 0.1 for 10%"],
    [{ precision: { kind: "documents", margin: 0 } }, "above 0"],
    [{ method: "qlcc", precision: { kind: "documents", margin: 9 } }, "cannot stop at a margin"],
    [{ settings: { strata: 0 } }, "setting strata"],
    [{ settings: { interval: "t" } }, "adaptive has no t interval"],
    [{ method: "srs", settings: { interval: "t" } }, "Choose exact, wilson or wald"],
  ] as const)("refuses %j with advice", (change, advice) => {
    expect(() => createPlan({ method: "adaptive", budget: 600, confidence: 0.95, ...change })).toThrow(
      advice,
    );
  });

  it("takes the newest version unless it is given one", () => {
    const options = { method: "adaptive", budget: 600, confidence: 0.95 } as const;
    expect([createPlan(options).version, createPlan({ ...options, version: 1 }).version]).toEqual([2, 1]);
    expect(() => createPlan({ ...options, method: "srs", version: 2 })).toThrow("no version 2");
  });

  it("asks for an upgrade to run a later version", () => {
    expect(() => getDesign({ method: "adaptive", version: 99 })).toThrow("Upgrade Tallymark");
  });
});
