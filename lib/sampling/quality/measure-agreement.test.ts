import { expect, it } from "vitest";
import { seedFor } from "@/test/builders/scored-population";
import { createRandom } from "../random";
import { type CallPair, computeKappa, measureAgreement } from "./measure-agreement";

const OUTCOMES = ["relevant", "not_relevant", "cannot_review"] as const;
const toPairs = (table: number[][]): CallPair[] =>
  table.flatMap((row, i) =>
    row.flatMap((count, j) => Array(count).fill({ first: OUTCOMES[i], second: OUTCOMES[j] })),
  );

it("gives known values", () => {
  const { raw, kappa, agreed } = measureAgreement(
    toPairs([
      [20, 5],
      [10, 15],
    ]),
    0.95,
  );
  expect(agreed).toBe(35);
  expect(raw).toEqual({ value: 0.7, lower: expect.closeTo(0.5625, 4), upper: expect.closeTo(0.809, 4) });
  expect(kappa!.value).toBeCloseTo(0.4, 12);
  expect(
    computeKappa([
      [20, 5],
      [10, 15],
    ]).standardError,
  ).toBeCloseTo(0.127, 3);
  // Observed 0.7, by chance 0.41.
  expect(
    measureAgreement(
      toPairs([
        [88, 14, 18],
        [10, 40, 10],
        [2, 6, 12],
      ]),
      0.95,
    ).kappa!.value,
  ).toBeCloseTo(29 / 59, 12);
});

it("is null where it is undefined, and keeps a width at perfect agreement", () => {
  expect(measureAgreement([], 0.95)).toEqual({ pairs: 0, agreed: 0, raw: null, kappa: null });
  expect(measureAgreement(toPairs([[12]]), 0.95)).toMatchObject({ raw: { value: 1, upper: 1 }, kappa: null });
  const { kappa } = measureAgreement(
    toPairs([
      [3, 0],
      [0, 27],
    ]),
    0.95,
  );
  expect(kappa).toMatchObject({ value: 1, upper: 1 });
  expect(kappa!.lower).toBeLessThan(0.6);
});

it.each(
  [30, 60, 240].flatMap((size) =>
    [0.05, 0.3].flatMap((prevalence) => [0.2, 0.6, 0.9].map((kappa) => [size, prevalence, kappa])),
  ),
)("covers with %d pairs at prevalence %d and kappa %d", (size, prevalence, kappa) => {
  const random = createRandom(seedFor("agreement"), `${size}/${prevalence}/${kappa}`);
  const chance = () => random.word() / 2 ** 32;
  const call = () => OUTCOMES[Number(chance() >= prevalence)];
  const truths = { kappa, raw: 1 - 2 * prevalence * (1 - prevalence) * (1 - kappa) };
  const runs = Array.from({ length: 400 }, () => {
    const pairs = Array.from({ length: size }, call).map((first) => ({
      first,
      second: chance() < kappa ? first : call(),
    }));
    return measureAgreement(pairs, 0.95);
  });
  for (const name of ["raw", "kappa"] as const) {
    const measures = runs.flatMap((run) => run[name] ?? []);
    const covered = measures.filter(({ lower, upper }) => lower <= truths[name] && truths[name] <= upper);
    expect(covered.length / measures.length, name).toBeGreaterThanOrEqual(0.91);
  }
});
