/** The intervals here were worked out apart from the product: by exact fractions, and by Koopman's closed form. */
import { describe, expect, it } from "vitest";

import { makeChecks } from "@/lib/simulation/checks/check-count";
import { describeValidation, describeVerdict, formatShares } from "@/lib/text/validation";
import { buildPlainValidation, type SampledPile } from "@/test/builders/validation";

import { estimateChecked } from "../checks";
import { createPlan, getDesign, type PlanOptions } from "../methods";
import { deriveSeed } from "../random";
import { forecastValidation, measureValidation } from ".";

const USUAL: SampledPile[] = [
  [2000, 200, 160],
  [18000, 1000, 25],
];
const measure = (piles: SampledPile[], target?: number) =>
  measureValidation(buildPlainValidation(piles, target))!;
const near = (value: number, digits = 4) => expect.closeTo(value, digits);

describe("the measures", () => {
  it("has the hypergeometric intervals for a pile, and the guarded score interval for recall", () => {
    const result = measure(USUAL);
    expect(result.found).toEqual({ estimate: 1600, lower: 1482, upper: 1701 });
    expect(result.missed).toEqual({ estimate: 450, lower: 297, upper: 654 });
    expect(result.precision).toEqual({ estimate: 0.8, lower: 0.741, upper: 0.8505 });
    expect(result.elusion).toEqual({ estimate: 0.025, lower: 297 / 18000, upper: 654 / 18000 });
    expect(result.richness.estimate).toBe(0.1025);
    expect(result.recall).toEqual({ estimate: 1600 / 2050, lower: near(0.70903), upper: near(0.84154) });
    expect(result.oneSided).toEqual({ atLeast: near(0.72123), atMost: near(0.83207) });
    expect(result.table.withheld.notRelevant).toEqual({ estimate: 17550, lower: 17346, upper: 17703 });
    expect(describeValidation(result, 0.95).sentence).toBe(
      "The review found about 78% of the relevant documents (95% interval 70% to 85%); about 450 were missed",
    );
  });

  it("is the skewness-corrected interval for a ratio of proportions when the piles are vast and equal", () => {
    const { lower, upper } = measure([
      [1e9, 15, 8],
      [1e9, 15, 4],
    ]).recall!;
    expect([lower / (1 - lower), upper / (1 - upper)]).toEqual([near(0.8058, 3), near(6.148, 3)]);
  });

  it("adds the reasons up to the missed documents and the count, whatever piles are empty or reviewed whole", () => {
    const state = buildPlainValidation([
      [2000, 200, 160],
      [9000, 300, 3],
      [0, 0, 0],
      [4, 4, 3],
      [500, 50, 10],
    ]);
    const { piles, missed, relevant } = measureValidation(state)!;
    expect(piles.map((pile) => pile.relevant.estimate)).toEqual([1600, 90, 0, 3, 100]);
    expect(piles[2].rate).toBeNull();
    expect(piles[3].relevant).toEqual({ estimate: 3, lower: 3, upper: 3 });
    expect(missed.estimate).toBe(193);
    expect(getDesign(state.plan).estimate(state)).toMatchObject({ ...relevant, estimate: 1793, known: 3 });
  });

  it('counts "cannot review" both ways', () => {
    expect(measure(USUAL).ifUnreviewableRelevant).toBeNull();
    const result = measure(
      [
        [2000, 200, 160],
        [18000, 1000, 25, 30],
      ],
      0.7,
    );
    expect(result).toMatchObject({ missed: { estimate: 450 }, verdict: "met" });
    expect(result.ifUnreviewableRelevant).toMatchObject({ missed: { estimate: 990 }, verdict: "not_met" });
    expect(
      describeValidation(
        measure([
          [10, 10, 6],
          [20, 20, 0, 3],
        ]),
        0.95,
      ).missed,
    ).toBe("none was missed, not counting 3 withheld documents that could not be reviewed");
  });

  it("is corrected by checks, and is the checkers' own result once every draw is checked", () => {
    const state = buildPlainValidation(USUAL);
    const seed = deriveSeed("validation", "checks");
    const checker = (index: number) => index < 150 || (index >= 2000 && index < 2040);
    const whole = measureValidation(state, makeChecks({ state, seed, size: 1200, checker }))!;
    const { estimate, lower, upper } = measure([
      [2000, 200, 150],
      [18000, 1000, 40],
    ]).recall!;
    expect(whole.recall).toEqual({ estimate: near(estimate), lower: near(lower), upper: near(upper) });
    expect(whole.asCalled?.missed.estimate).toBe(450);

    const checks = makeChecks({ state, seed, size: 200, checker });
    const some = measureValidation(state, checks)!;
    expect(some.recall!.upper - some.recall!.lower).toBeGreaterThan(upper - lower);
    expect(some.found.estimate + some.missed.estimate).toBeCloseTo(estimateChecked(state, checks)!.estimate);
    const begun = measureValidation(state, { ...checks, outcomes: new Map() });
    expect(begun).toMatchObject({ provisional: true, asCalled: null, missed: { estimate: 450 } });
  });
});

describe("the verdict", () => {
  it.each([
    [0.72, "met", "at least 72.1%, which reaches the target of 72%"],
    [0.75, "undecided", "at least 72.1%, and with the same confidence it is at most 83.3%"],
    [0.85, "not_met", "at most 83.3%, which is below the target of 85%"],
  ])("on a target of %f is %s", (target, verdict, words) => {
    const result = measure(USUAL, target);
    expect(result.verdict).toBe(verdict);
    expect(describeVerdict(result)?.reason).toContain(words);
  });

  it.each([600, 2400])(
    "needs a stricter bound when %i reviews were planned and 1,200 made",
    (plannedReviews) => {
      const state = buildPlainValidation(USUAL, 0.72);
      state.plan.validation!.plannedReviews = plannedReviews;
      const result = measureValidation(state)!;
      expect(result).toMatchObject({ anyStop: true, verdict: "undecided", recall: measure(USUAL).recall });
      expect(describeVerdict(result)?.reason).toContain("stricter bound");
    },
  );
});

it.each<[SampledPile[], string, string]>([
  [
    [
      [0, 0, 0],
      [1000, 100, 10],
    ],
    "not_met",
    "produced nothing, so it found none of the relevant documents; about 100",
  ],
  [
    [
      [1000, 100, 10],
      [0, 0, 0],
    ],
    "met",
    "produced every document; no relevant document was missed",
  ],
  [
    [
      [1000, 100, 0],
      [0, 0, 0],
    ],
    "met",
    "produced every document",
  ],
  [
    [
      [100, 20, 0],
      [1000, 100, 0],
    ],
    "undecided",
    "recall cannot be measured; up to 34 may have been missed",
  ],
  [
    [
      [0, 0, 0],
      [1000, 100, 0],
    ],
    "undecided",
    "produced nothing, and the sample held no relevant document",
  ],
  [
    [
      [100, 20, 0],
      [1000, 100, 30],
    ],
    "not_met",
    "about 0% of the relevant documents (95% interval 0% to",
  ],
  [
    [
      [1000, 100, 90],
      [1000, 100, 0],
    ],
    "met",
    "the sample showed no missed document, but up to 34 may",
  ],
  [
    [
      [10, 10, 6],
      [20, 20, 2],
    ],
    "met",
    "found 75% of the relevant documents; exactly 2 were missed",
  ],
  [
    [
      [10, 10, 0],
      [20, 20, 0],
    ],
    "met",
    "no withheld document is relevant, so none was missed",
  ],
])("answers %j in words", (piles, verdict, words) => {
  const result = measure(piles, 0.75);
  expect(result.verdict).toBe(verdict);
  expect(describeValidation(result, 0.95).sentence).toContain(words);
  expect(describeVerdict(result)?.reason).not.toMatch(/NaN|undefined/);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

it("never rounds a share to all or none, or an end inward", () => {
  expect(formatShares({ estimate: 0.9971, lower: 0.9139, upper: 0.99991 })).toEqual({
    estimate: "99.7%",
    lower: "91.3%",
    upper: "100%",
  });
  expect(formatShares({ estimate: 0.00042, lower: 0.00001, upper: 0.00311 })).toEqual({
    estimate: "0.04%",
    lower: "0%",
    upper: "0.32%",
  });
});

it.each<[Partial<PlanOptions>, string]>([
  [{ precision: { kind: "relative", margin: 0.1 } }, "cannot stop at a margin"],
  [{ method: "lss" }, "cannot validate a review"],
  [{ version: 1 }, "cannot validate a review"],
  [{ budget: 3 }, "Plan 4 reviews or more"],
  [{ confidence: 0.6 }, "at least 0.75"],
  [{ validation: { piles: [{ name: "A", size: 5 }] } }, "from 1 to 7 withheld piles"],
  [
    {
      validation: {
        piles: [
          { name: "A", size: 5 },
          { name: "a ", size: 5 },
        ],
      },
    },
    "Two piles are named",
  ],
  [
    {
      validation: {
        piles: [
          { name: "A", size: 5 },
          { name: "B", size: 5 },
        ],
        target: 75,
      },
    },
    "below 100%",
  ],
  [
    {
      validation: {
        piles: [
          { name: "A", size: 5, sampleSize: 2 },
          { name: "B", size: 5 },
        ],
      },
    },
    "Only a plain",
  ],
  [
    {
      method: "srs",
      validation: {
        piles: [
          { name: "A", size: 5, sampleSize: 2 },
          { name: "B", size: 5 },
        ],
      },
    },
    'pile "B"',
  ],
])("refuses the plan %j", (options, message) => {
  const validation = {
    piles: [
      { name: "A", size: 50 },
      { name: "B", size: 50 },
    ],
  };
  expect(() =>
    createPlan({ method: "adaptive", budget: 60, confidence: 0.95, validation, ...options }),
  ).toThrow(message);
});

it("forecasts the interval that the expected sample gives, and more reviews for a nearer target", () => {
  const guess = {
    method: "srs",
    sizes: [2000, 18000],
    precision: 0.8,
    recall: 1600 / 2050,
    confidence: 0.95,
    budget: 1200,
  } as const;
  const forecast = (target: number) => forecastValidation({ ...guess, target })!;
  expect(forecast(0.7).interval.plain).toEqual({ lower: near(0.709, 3), upper: near(0.8415, 3) });
  expect(forecast(0.75).verdict!.reviews.high).toBeGreaterThan(4 * forecast(0.7).verdict!.reviews.high);
  expect(forecast(0.9).verdict!.expected).toBe("not_met");
  expect(forecastValidation({ ...guess, sizes: [0, 100], target: 0.7 })).toBeNull();
});
