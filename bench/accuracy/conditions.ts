import type { PlanOptions } from "@/lib/sampling/methods";
import { createRandom, deriveSeed } from "@/lib/sampling/random";
import type { HintSources } from "@/lib/scoring/hint-sources";

import { askAnother, askInGerman, type Asking, askNothing } from "./questions";
import type { Stress, TaskSets } from "./tasks";

/** A change from the usual count: the newest adaptive, the task's question, 600 reviews, 95% confidence. */
export interface Condition {
  tasks: keyof TaskSets;
  runs: number;
  plan?: Partial<PlanOptions>;
  stress?: Stress;
  ask?: Asking;
  /** A hint, and the values of the field that it names. */
  hint?: { sources: HintSources; fill: (relevant: readonly boolean[]) => (string | null)[] };
  /** The collection is repeated to at least this many documents. */
  enlargedTo?: number;
  /** Twenty reviewers, three times slower on relevant documents; the live estimate is read too. */
  team?: boolean;
  /** Levels at which the same samples are read again. */
  otherLevels?: number[];
  /** Also reads each sample where a margin would have stopped it, with the budget as the cap. */
  stopsEarly?: boolean;
}

/** Another tool's score: the opposite of the truth, under noise. */
const OPPOSITE: Condition["hint"] = {
  sources: { scoreField: "hint" },
  fill(relevant) {
    const random = createRandom(deriveSeed("accuracy", "hints"), "noise");
    return relevant.map((call) =>
      String(random.uniform() + random.uniform() + random.uniform() - Number(call)),
    );
  },
};

/** A score that finds half of the relevant documents perfectly, and vouches that the rest are not relevant. */
const HALF_BLIND: Condition["hint"] = {
  sources: { scoreField: "hint" },
  fill: (relevant) => relevant.map((call, index) => (call && index % 2 === 0 ? "1" : "0")),
};

const CODED: Condition["hint"] = {
  sources: { earlierCoding: { field: "hint", relevant: ["true"], notRelevant: ["false"] } },
  fill: (relevant) =>
    relevant.map((call, index) => (index % Math.floor(relevant.length / 1000) === 0 ? String(call) : null)),
};

const RUNS = 100;
const REREAD = { otherLevels: [0.9, 0.99], stopsEarly: true };
const thin = (change: Partial<Condition>): Condition => ({ tasks: "thin", runs: RUNS, ...change });
const ten = (change: Partial<Condition>): Condition => ({ tasks: "ten", runs: RUNS, ...change });

export const CONDITIONS: Record<string, Condition> = {
  thin: thin({ runs: 500, ...REREAD }),
  "thin-2400": thin({ runs: 200, plan: { budget: 2400 } }),
  ten: ten({ runs: 500, ...REREAD }),
  team: ten({ runs: 500, team: true }),
  unseen: { tasks: "unseen", runs: RUNS },
  rare: { tasks: "rare", runs: RUNS },
  large: { tasks: "large", runs: RUNS, enlargedTo: 500_000 },
  "thin-pocket": thin({ stress: "pocket" }),
  "ten-pocket": ten({ stress: "pocket" }),
  "thin-shuffled": thin({ stress: "shuffled" }),
  "ten-shuffled": ten({ stress: "shuffled" }),
  "thin-other-question": thin({ ask: askAnother }),
  "ten-other-question": ten({ ask: askAnother }),
  "thin-german": thin({ ask: askInGerman }),
  "thin-empty-question": thin({ ask: askNothing }),
  "ten-empty-question": ten({ ask: askNothing }),
  "thin-version-1": thin({ plan: { version: 1 } }),
  "ten-version-1": ten({ plan: { version: 1 } }),
  "200-reviews": ten({ plan: { budget: 200 } }),
  "naive-bayes": ten({ plan: { settings: { scorer: "naive-bayes" } } }),
  "opposite-hint": ten({ hint: OPPOSITE }),
  "half-blind-hint": ten({ hint: HALF_BLIND }),
  "earlier-coding": ten({ hint: CODED }),
  lss: ten({ runs: 500, plan: { method: "lss" } }),
  "lss-version-1": ten({ runs: 500, plan: { method: "lss", version: 1 } }),
  ...Object.fromEntries(
    (["srs", "ssp", "ssn", "lws", "qlsc", "qlcc", "qlac"] as const).map((method) => [
      method,
      ten({ runs: 200, plan: { method } }),
    ]),
  ),
};
