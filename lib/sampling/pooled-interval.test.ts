import { expect, it } from "vitest";

import { pooledInterval } from "./pooled-interval";

const SQUARE = 1.959964 ** 2;
const band = (mean: number) => ({ lowest: mean, mean, highest: mean });
const bound = (cells: Parameters<typeof pooledInterval>[0]["cells"]) =>
  pooledInterval({ known: 0, cells, confidence: 0.95 });

it("is Wilson's upper end for one simple random sample, however it was cut into rounds", () => {
  const round = (relevant: number) => ({ size: 1e9, weight: 0.25, sampled: 25, relevant });
  // Wilson's interval for 10 in 100 ends at 17.44%.
  expect(bound([1, 4, 0, 5].map(round)).upper / 1e9).toBeCloseTo(0.17437, 4);
});

it("lets unseen documents lie in every round, not in the heaviest alone", () => {
  const rounds = [0.45, 0.55].map((weight) => ({ size: 1e9, weight, sampled: 100, relevant: 0 }));
  const effective = 100 / (0.45 ** 2 + 0.55 ** 2);
  expect(bound(rounds).upper / 1e9).toBeCloseTo(SQUARE / (effective + SQUARE), 6);
});

it("keeps apart cells of another weight, rate or name", () => {
  const empty = { size: 10_000, weight: 1, sampled: 100, relevant: 0 };
  const full = { ...empty, relevant: 100 };
  // The chance of missing a document in the empty cell is all that lies above the estimate.
  const rise = (10_000 * SQUARE) / (101 + SQUARE);
  for (const other of [
    { ...full, scoreBand: band(0.9) },
    { ...full, name: "No text" },
    { ...full, size: 1000 },
  ]) {
    const { estimate, upper } = bound([empty, other]);
    expect(upper - estimate).toBeCloseTo(rise, 1);
  }
  const { estimate, upper } = bound([empty, full]);
  expect(upper - estimate).toBeGreaterThan(3 * rise);
});

it("gives the example of docs/method.md, which was worked out apart from this code", () => {
  const rows = [
    [0.4, 9000, 40, 0, 0.01],
    [0.4, 1000, 10, 3, 0.25],
    [0.6, 9200, 60, 1, 0.01],
    [0.6, 750, 15, 6, 0.3],
  ];
  const cells = rows.map(([weight, size, sampled, relevant, mean]) => ({
    weight,
    size,
    sampled,
    relevant,
    scoreBand: band(mean),
  }));
  const { estimate, lower, upper } = pooledInterval({ known: 1.8, cells, confidence: 0.95 });
  expect([estimate, lower, upper].map((figure) => figure.toFixed(1))).toEqual(["393.8", "207.4", "811.6"]);
});

it("has no width when every cell is fully reviewed", () => {
  expect(bound([{ size: 5, weight: 1, sampled: 5, relevant: 2 }])).toEqual({
    estimate: 2,
    lower: 2,
    upper: 2,
  });
});
