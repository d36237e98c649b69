import fc from "fast-check";
import { expect, test } from "vitest";
import { simulateVolumes } from "@/test/builders/volumes";
import { combineCounts } from "./combine-counts";
import { criticalValue } from "./score-interval";

test("even margins add as squares, and an exact count only shifts the total", () => {
  const even = [
    { estimate: 100, lower: 70, upper: 130 },
    { estimate: 50, lower: 10, upper: 90 },
  ];
  expect(combineCounts(even)).toEqual({ estimate: 150, lower: 100, upper: 200 });
  const skewed = { estimate: 100, lower: 70, upper: 150 };
  expect(combineCounts([skewed, { estimate: 7, lower: 7, upper: 7 }])).toEqual({
    estimate: 107,
    lower: 77,
    upper: 157,
  });
});

test("counts that found nothing keep their allowance for unseen documents", () => {
  const empty = [30, 40].map((upper) => ({ estimate: 0, lower: 0, upper }));
  expect(combineCounts(empty)).toEqual({ estimate: 0, lower: 0, upper: 50 });
});

test("ten single finds have the lower end of the Poisson score interval for ten, 5.432", () => {
  const square = criticalValue(0.95) ** 2;
  const margin = Math.sqrt(square + square ** 2 / 4);
  const one = { estimate: 1, lower: 1 + square / 2 - margin, upper: 1 + square / 2 + margin };
  expect(combineCounts(Array(10).fill(one)).lower).toBeCloseTo(5.432, 3);
});

test("the total's interval is never wider than the sum of the ends, nor narrower than any one count's margins", () => {
  const amount = fc.nat(1000);
  fc.assert(
    fc.property(fc.array(fc.tuple(amount, amount, amount), { minLength: 1, maxLength: 8 }), (triples) => {
      const counts = triples.map(([lower, fall, rise]) => ({
        lower,
        estimate: lower + fall,
        upper: lower + fall + rise,
      }));
      const { estimate, lower, upper } = combineCounts(counts);
      for (const [margin, side] of [
        [estimate - lower, 1],
        [upper - estimate, 2],
      ]) {
        const margins = triples.map((triple) => triple[side]);
        expect(margin).toBeLessThanOrEqual(margins.reduce((a, b) => a + b) + 1e-9);
        expect(margin).toBeGreaterThanOrEqual(Math.max(...margins) - 1e-9);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("the total of three volumes, one of them checked, is unbiased and covered", () => {
  const { coverage, bias } = simulateVolumes(
    [
      { method: "adaptive", size: 800, prevalence: 0.1, budget: 60 },
      { method: "srs", size: 1000, prevalence: 0.01, budget: 60 },
      { method: "srs", size: 400, prevalence: 0.2, budget: 80, checks: 40 },
    ],
    200,
  );
  expect(coverage).toBeGreaterThanOrEqual(0.94);
  expect(Math.abs(bias)).toBeLessThan(0.03);
});
