import type { ErrorRates } from "@/lib/sampling/checks";
import { createRandom } from "@/lib/sampling/random";

import { decide, type Predicate } from "../run-count";

/** A simulated person's calls. The same seed, name and document always give the same call. */
export function createErringCalls(options: {
  truth: Predicate;
  /** The rates on each document. */
  rates: (index: number) => ErrorRates;
  seed: string;
  name: string;
}): Predicate {
  const { truth, rates, seed, name } = options;
  return (index) => {
    const outcome = decide(truth, index);
    if (outcome === "cannot_review") return outcome;
    const { missRate, falseRate } = rates(index);
    const luck = createRandom(seed, `errors/${name}/${index}`).uniform();
    return outcome === "relevant" ? luck >= missRate : luck < falseRate;
  };
}
