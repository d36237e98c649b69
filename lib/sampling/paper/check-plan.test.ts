import { expect, it } from "vitest";
import { createPlan } from "../methods";
import type { MethodSettings } from "../settings";
import { checkPlan } from "../check-plan";

const check = (settings: MethodSettings, budget = 4000, size = 1_000_000) =>
  checkPlan(createPlan({ method: "lss", budget, confidence: 0.95, settings }), size);

it("refuses what would take minutes, with advice that works", () => {
  expect(() => check({ stratifier: "logbdr", strata: 6 })).toThrow(
    /logbdr would take minutes or more to design 6 strata from a pilot of 500.*dynpgm stratifier; at most 3 strata/,
  );
  expect(() => check({ stratifier: "dynpgm", strata: 6 })).not.toThrow();
  expect(() => check({ stratifier: "logbdr", strata: 3 })).not.toThrow();
  expect(() => check({}, 400_000)).toThrow(/ticks stratifier.*a pilot share that gives at most/);
  expect(() => check({ stratifier: "ticks" }, 400_000)).not.toThrow();
});

it("allows any stratifier when the budget covers the population, since nothing is designed", () => {
  expect(() => check({ stratifier: "logbdr", strata: 6 }, 9000, 8000)).not.toThrow();
});

it("refuses settings that cannot work together", () => {
  expect(() => check({ stratifier: "dirsol", strata: 4 })).toThrow("dirsol designs exactly 3 strata");
  expect(() => check({ stratifier: "dirsol" })).not.toThrow();
  expect(() => check({ trainingShare: 0.5, pilotShare: 0.5 })).toThrow("too little to estimate from");
  expect(() => check({ interval: "wilson" })).toThrow("Choose score or t");
});
