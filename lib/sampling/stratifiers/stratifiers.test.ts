import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { STRATIFIER_NAMES } from "../settings";
import { gridCandidates } from "./candidates";
import { STRATIFIERS } from ".";
import { type Allocation, pilotVariance, type StratificationProblem as Problem } from "./problem";

const RUNS = { seed: 7, numRuns: 120 };
const ROUNDING = 1e-7;

/** From the definition, without prefix sums. */
function describeStratum(problem: Problem, start: number, end: number) {
  const labels = problem.pilot.filter(({ rank }) => rank > start && rank <= end).map((o) => +o.relevant);
  const extra = problem.guarded ? 0.5 : 0;
  const count = labels.length + 2 * extra;
  const mean = (labels.reduce((sum, label) => sum + label, 0) + extra) / count;
  const squares = labels.reduce((sum, label) => sum + (label - mean) ** 2, 0);
  const variance = (squares + extra * (mean ** 2 + (1 - mean) ** 2)) / (count - 1);
  const allowed = end - start >= problem.minStratumSize && labels.length >= problem.minPilotSize;
  return { size: end - start, variance, load: (end - start) * Math.sqrt(variance), allowed };
}

const describeStrata = (problem: Problem, ends: number[]) =>
  ends.map((end, at) => describeStratum(problem, ends[at - 1] ?? 0, end));

function varianceOf(problem: Problem, strata: ReturnType<typeof describeStrata>, allocation: Allocation) {
  const load = strata.reduce((sum, stratum) => sum + stratum.load, 0);
  const correction = strata.reduce((sum, { size, variance }) => sum + size * variance, 0);
  const { size, sampleSize } = problem;
  return allocation === "neyman"
    ? load ** 2 / sampleSize - correction
    : ((size - sampleSize) / sampleSize) * correction;
}

function bruteForce(problem: Problem, allocation: Allocation, places?: Iterable<number>) {
  const cuts = places ? [...places] : Array.from({ length: problem.size }, (_, rank) => rank);
  let best = { variance: Infinity, sizes: [] as number[] };
  const extend = (start: number, strata: ReturnType<typeof describeStrata>) => {
    if (start === problem.size) {
      const variance = strata.length === problem.strata ? varianceOf(problem, strata, allocation) : Infinity;
      if (variance < best.variance) best = { variance, sizes: strata.map(({ size }) => size) };
      return;
    }
    for (const end of strata.length === problem.strata - 1 ? [problem.size] : cuts) {
      if (end <= start) continue;
      const stratum = describeStratum(problem, start, end);
      if (stratum.allowed) extend(end, [...strata, stratum]);
    }
  };
  extend(0, []);
  fc.pre(best.variance < Infinity);
  return best;
}

function achieved(name: keyof typeof STRATIFIERS, problem: Problem, allocation: Allocation = "neyman") {
  const strata = describeStrata(problem, STRATIFIERS[name](problem));
  expect(strata).toHaveLength(problem.strata);
  expect(strata.every(({ allowed }) => allowed)).toBe(true);
  return varianceOf(problem, strata, allocation);
}

const problems = (strata: fc.Arbitrary<number>, longestGap = 8): fc.Arbitrary<Problem> =>
  fc
    .record({
      steps: fc.array(fc.tuple(fc.integer({ min: 1, max: longestGap }), fc.boolean()), {
        minLength: 8,
        maxLength: 13,
      }),
      tail: fc.nat(6),
      strata,
      sampleSize: fc.integer({ min: 1, max: 3 }),
      slack: fc.integer({ min: 1, max: 8 }),
      epsilon: fc.constantFrom(1, 0.5, 0.25),
      guarded: fc.boolean(),
    })
    .map(({ steps, tail, slack, ...rest }) => {
      let rank = 0;
      const pilot = steps.map(([step, relevant]) => ({ rank: (rank += step), relevant }));
      const size = rank + tail;
      const scoreAt = (at: number) => (at / size) ** 2;
      return { ...rest, size, pilot, minStratumSize: rest.sampleSize + slack, minPilotSize: 2, scoreAt };
    });
const twoToFour = fc.integer({ min: 2, max: 4 });

describe("pilotVariance", () => {
  it("is the unbiased variance, and never zero when guarded", () => {
    expect(pilotVariance(5, 2, false)).toBeCloseTo(0.3, 12);
    expect(pilotVariance(9, 0, false)).toBe(0);
    expect(pilotVariance(9, 0, true)).toBeCloseTo((10 / 9) * 0.05 * 0.95, 12);
  });
});

describe("gridCandidates", () => {
  it("lies at powers of 1 + epsilon from the pilot's objects", () => {
    const pilot = [10, 30].map((rank) => ({ rank, relevant: false }));
    const ranks = (epsilon: number, from: "start" | "both ends") =>
      [...gridCandidates({ size: 40, pilot, epsilon } as never, from).ranks].join(" ");
    expect(ranks(1, "start")).toBe("0 10 11 12 14 18 26 29 40");
    expect(ranks(1, "both ends")).toBe("0 10 11 12 14 18 22 26 28 29 40");
    expect(ranks(0.5, "start")).toBe("0 10 11 12 13 15 17 21 27 29 40");
  });
});

describe("against brute force", () => {
  it("DirSol keeps to Theorem 1", () => {
    const property = fc.property(problems(fc.constant(3), 12), (problem) => {
      const { minStratumSize: least, sampleSize } = problem;
      const ratio = 1 + 2 / least + 2 / (least - sampleSize) + 4 / (least * (least - sampleSize));
      const { variance } = bruteForce(problem, "neyman");
      expect(achieved("dirsol", problem)).toBeLessThanOrEqual(ratio * variance + ROUNDING);
      // Under the theorem's assumption the optimum is a corner, so nothing is lost to rounding.
      expect(achieved("dirsol", problem)).toBeCloseTo(variance, 6);
    });
    fc.assert(property, RUNS);
  });

  // The proofs of Theorems 2 and 4 move the best boundaries within their gaps, so these need room to move.
  const withRoom = (problem: Problem) => ({ ...problem, minStratumSize: problem.minStratumSize + 4 });

  it("LogBdr keeps to Theorem 2, and is the best on its grid", () => {
    const property = fc.property(problems(twoToFour), (problem) => {
      const { variance, sizes } = bruteForce(withRoom(problem), "neyman");
      const growth = 1 + problem.epsilon;
      const worst = Math.max(...sizes.map((size) => size / (size - problem.sampleSize)));
      const found = achieved("logbdr", problem);
      expect(found).toBeLessThanOrEqual(Math.max(growth ** 2, growth * (1 + worst)) * variance + ROUNDING);
      expect(found).toBeCloseTo(
        bruteForce(problem, "neyman", gridCandidates(problem, "start").ranks).variance,
        6,
      );
    });
    fc.assert(property, { ...RUNS, numRuns: 60 });
  });

  it("DynPgm keeps to Theorem 3", () => {
    const property = fc.property(problems(twoToFour), (problem) => {
      const { variance } = bruteForce({ ...problem, minStratumSize: 4 * problem.sampleSize }, "neyman");
      const found = achieved("dynpgm", { ...problem, minStratumSize: 2 * problem.sampleSize });
      expect(found).toBeLessThanOrEqual((14 / 3) * (10 * problem.strata - 9) * variance + ROUNDING);
    });
    fc.assert(property, { ...RUNS, numRuns: 60 });
  });

  it("DynPgmP keeps to Theorem 4, and is the best on its grid", () => {
    const property = fc.property(problems(twoToFour), (problem) => {
      const { variance } = bruteForce(withRoom(problem), "proportional");
      const found = achieved("dynpgmp", problem, "proportional");
      expect(found).toBeLessThanOrEqual((1 + problem.epsilon) * variance + ROUNDING);
      const grid = gridCandidates(problem, "both ends").ranks;
      expect(found).toBeCloseTo(bruteForce(problem, "proportional", grid).variance, 6);
    });
    fc.assert(property, { ...RUNS, numRuns: 60 });
  });

  it("ticks is the best design whose boundaries lie on multiples of 0.05", () => {
    const property = fc.property(problems(twoToFour, 30), (problem) => {
      const scores = Array.from({ length: problem.size }, (_, at) => problem.scoreAt(at + 1));
      const ticks = Array.from({ length: 19 }, (_, at) => scores.filter((s) => s < (at + 1) / 20).length);
      const { variance } = bruteForce(problem, "neyman", ticks);
      expect(achieved("ticks", problem)).toBeCloseTo(variance, 6);
    });
    fc.assert(property, RUNS);
  });
});

it("DynPgm's short cuts change nothing: it equals the paper's recurrence, run for every cap", () => {
  const recurrence = (problem: Problem, cap: number) => {
    const { ranks } = gridCandidates(problem, "both ends");
    let column = [{ end: 0, variance: 0, sum: 0 }];
    for (let stratum = 0; stratum < problem.strata; stratum++) {
      column = [...ranks].flatMap((end) => {
        const options = column.flatMap((before) => {
          const { allowed, load, size, variance } = describeStratum(problem, before.end, end);
          const added = (load ** 2 + 2 * load * before.sum) / problem.sampleSize - size * variance;
          const fits = allowed && load <= cap + 1e-12;
          return fits ? [{ end, variance: before.variance + added, sum: before.sum + load }] : [];
        });
        return options.sort((a, b) => a.variance - b.variance).slice(0, 1);
      });
    }
    return column.find(({ end }) => end === problem.size)?.variance ?? Infinity;
  };
  const property = fc.property(problems(twoToFour, 14), (drawn) => {
    const problem = { ...drawn, epsilon: 1 };
    const expected = Math.min(...[0, 1, 2, 4, 8, 16, 32, 64, 128].map((cap) => recurrence(problem, cap)));
    fc.pre(expected < Infinity);
    expect(achieved("dynpgm", problem)).toBeCloseTo(expected, 6);
  });
  fc.assert(property, { ...RUNS, numRuns: 30 });
});

it("lays fixed strata out by score or by count", () => {
  const problem = { size: 100, strata: 4, minStratumSize: 5, scoreAt: (rank: number) => (rank / 100) ** 2 };
  expect(STRATIFIERS["fixed-height"](problem as Problem)).toEqual([25, 50, 75, 100]);
  expect(STRATIFIERS["fixed-width"](problem as Problem)).toEqual([50, 70, 86, 100]);
  expect(STRATIFIERS["fixed-width"]({ ...problem, minStratumSize: 15 } as Problem)).toEqual([50, 70, 100]);
  expect(STRATIFIERS["fixed-width"]({ ...problem, scoreAt: () => 0.5 } as never)).toEqual([100]);
});

it.each(STRATIFIER_NAMES)("%s gives fewer strata when the minimum sizes leave no room", (name) => {
  const property = fc.property(
    problems(fc.integer({ min: 1, max: 9 })),
    fc.nat(60),
    fc.nat(13),
    (drawn, extra, kept) => {
      const problem = { ...drawn, minStratumSize: 1 + extra, pilot: drawn.pilot.slice(0, kept) };
      const ends = STRATIFIERS[name](problem);
      expect(ends.at(-1)).toBe(problem.size);
      expect(ends.length).toBeLessThanOrEqual(problem.strata);
      const sizes = describeStrata(problem, ends).map(({ size }) => size);
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(Math.min(problem.size, problem.minStratumSize));
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 60 });
});
