import { expect, it } from "vitest";
import { runCount } from "@/lib/simulation/run-count";
import { seedFor } from "@/test/builders/scored-population";
import { createPlan } from "../methods";
import { groupByValue } from "../groups";
import { groupByGrid } from "./group-by-grid";

const read = ({ names, membership }: ReturnType<typeof groupByValue>) =>
  [...membership].map((at) => names[at]);

it("lays a grid over points, and refuses a missing number", () => {
  const points = [
    [0, 0],
    [10, 4],
    [4, 1],
    [6, 0],
  ];
  expect(read(groupByGrid(points, 4))).toEqual([
    "0 to 5, 0 to 2",
    "5 to 10, 2 to 4",
    "0 to 5, 0 to 2",
    "5 to 10, 0 to 2",
  ]);
  expect(
    groupByGrid(
      [
        [3, 3],
        [3, 3],
      ],
      9,
    ).names,
  ).toHaveLength(1);
  expect(() =>
    groupByGrid(
      [
        [1, 2],
        [1, NaN],
      ],
      4,
    ),
  ).toThrow("Point 2 has no number in column 2");
});

function designFor(method: "ssp" | "ssn", values: (string | number)[], budget: number) {
  const population = { size: values.length, scorer: () => null, groups: groupByValue(values) };
  const plan = createPlan({ method, budget, confidence: 0.95 });
  const predicate = (index: number) => values[index] === "Sales" && index % 2 === 0;
  return runCount({ plan, population, predicate, seed: seedFor("groups") }).state.rounds.at(-1)!.strata;
}

it("ssp samples in proportion, and ssn leans to the group that varies", () => {
  const values = Array.from({ length: 2000 }, (_, at) => (at < 500 ? "Sales" : "Legal"));
  expect(designFor("ssp", values, 200)).toEqual([
    { name: "Legal", size: 1500, sampleSize: 150 },
    { name: "Sales", size: 500, sampleSize: 50 },
  ]);
  expect(designFor("ssn", values, 400)[1].sampleSize).toBeGreaterThan(130);
});

it("merges groups until a small budget can sample each twice", () => {
  const strata = designFor(
    "ssp",
    Array.from({ length: 2000 }, (_, at) => at % 300),
    40,
  );
  expect(strata).toHaveLength(10);
  expect(strata.filter(({ name }) => name === "(all others)")).toHaveLength(1);
  expect(Math.min(...strata.map(({ sampleSize }) => sampleSize))).toBe(2);
});
