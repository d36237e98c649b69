/** The ways to finish and read a simulated count. They all share its first phase. */
import { type ErrorRates, estimateAtAnyStop, estimateChecked, type Figure } from "@/lib/sampling/checks";
import type { CountState } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { createRandom, deriveSeed } from "@/lib/sampling/random";
import { makeChecks } from "@/lib/simulation/checks/check-count";
import { createErringCalls } from "@/lib/simulation/checks/erring-calls";
import { stopWhenSuited } from "@/lib/simulation/checks/stop-when-suited";

import { ORDINARY } from "./teams";

const CHECKS = 150;

export interface Run {
  state: CountState;
  seed: string;
  relevant: readonly boolean[];
  trueCount: number;
}

export interface Reading {
  read: (run: Run) => Figure | null;
  /** Changes the true labels, in a way that changes no reviewer's call. */
  relabel?: (relevant: readonly boolean[]) => boolean[];
}

const asCalled = (state: CountState): Figure | null => getDesign(state.plan).estimate(state);

function checkWith(size: number, rates?: ErrorRates): Reading["read"] {
  return ({ state, seed, relevant }) => {
    const truth = (index: number): boolean => relevant[index];
    const checker = rates ? createErringCalls({ truth, rates: () => rates, seed, name: "checker" }) : truth;
    return estimateChecked(state, makeChecks({ state, seed, size, checker }));
  };
}

/** Random documents become relevant, though they still read as not relevant to the scorer and to every reviewer. */
function hidePocket(share: number): Reading {
  return {
    read: checkWith(CHECKS),
    relabel(relevant) {
      const random = createRandom(deriveSeed("checks", "pocket"), "labels");
      return relevant.map((label) => random.uniform() < share || label);
    },
  };
}

function stopAndCheck({ state: whole, seed, relevant, trueCount }: Run): Figure | null {
  const state = stopWhenSuited(whole, trueCount, asCalled);
  return estimateAtAnyStop(
    state,
    makeChecks({ state, seed, size: CHECKS, checker: (index) => relevant[index] }),
  );
}

export const READINGS = {
  "as called": { read: ({ state }) => asCalled(state) },
  checked: { read: checkWith(CHECKS) },
  "50 checks": { read: checkWith(50) },
  "300 checks": { read: checkWith(300) },
  "checker errs at 2% and 0.2%": { read: checkWith(CHECKS, { missRate: 0.02, falseRate: 0.002 }) },
  "checker errs at 10% and 2%": { read: checkWith(CHECKS, ORDINARY) },
  "hidden pocket of 0.6%": hidePocket(0.006),
  "hidden pocket of 2%": hidePocket(0.02),
  "stopped, usual interval": {
    read: ({ state, trueCount }) => asCalled(stopWhenSuited(state, trueCount, asCalled)),
  },
  "stopped, any-stop interval": {
    read: ({ state, trueCount }) => estimateAtAnyStop(stopWhenSuited(state, trueCount, estimateAtAnyStop)),
  },
  "not stopped, any-stop interval": { read: ({ state }) => estimateAtAnyStop(state) },
  "stopped and checked, any-stop interval": { read: stopAndCheck },
} satisfies Record<string, Reading>;

export type ReadingName = keyof typeof READINGS;
