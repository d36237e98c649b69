/** The simulated people of the benchmark. */
import type { ErrorRates } from "@/lib/sampling/checks";
import { createRandom } from "@/lib/sampling/random";

/** What a team's errors may depend on. */
export interface Setting {
  seed: string;
  /** For a relevant document, the share of the relevant ones that a fixed scorer ranks below it. */
  rankAmongRelevant: (index: number) => number;
}

export type Team = (setting: Setting, index: number) => ErrorRates;

export const FAULTLESS: ErrorRates = { missRate: 0, falseRate: 0 };
export const ORDINARY: ErrorRates = { missRate: 0.1, falseRate: 0.02 };

export const TEAMS = {
  faultless: () => FAULTLESS,
  ordinary: () => ORDINARY,
  poor: () => ({ missRate: 0.3, falseRate: 0.05 }),
  "one-bad": ({ seed }, index) =>
    createRandom(seed, `assignment/${index}`).integer(5) === 0 ? { missRate: 0.6, falseRate: 0.2 } : ORDINARY,
  // 10% are missed in all, and four misses in five fall on the lowest-scoring fifth.
  "low-scores": ({ rankAmongRelevant }, index) => ({
    ...ORDINARY,
    missRate: rankAmongRelevant(index) < 0.2 ? 0.4 : 0.025,
  }),
  // The interval's assumption fails: the lowest-scoring tenth is always missed.
  "blind-spot": ({ rankAmongRelevant }, index) => ({
    ...ORDINARY,
    missRate: rankAmongRelevant(index) < 0.1 ? 1 : 0,
  }),
} satisfies Record<string, Team>;

export type TeamName = keyof typeof TEAMS;
