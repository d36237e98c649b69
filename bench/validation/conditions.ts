import type { CheckFlags } from "@/lib/simulation/checks/flags";

import { readTaskSets } from "../accuracy/tasks";
import { listGivenReviews, makeReview, type Recipe, type Review } from "./reviews";

export interface Condition {
  reviews: Review[];
  runs: number;
  errors?: CheckFlags;
  /** Twenty reviewers finish out of order, and relevant documents take them three times as long. */
  team?: boolean;
  /** Also reads the verdict after every round, as a manager would who stops or extends to get one. */
  watched?: boolean;
}

const TRAINING = 1500;

/** Only the reviews of `given` played a part in tuning. */
export function listConditions(folder: string): Record<string, Condition> {
  const { ten, thin, unseen } = readTaskSets(folder);
  const make = (labels: string[], recipe: Recipe): Review[] =>
    [...ten, ...thin, ...unseen]
      .filter(({ label }) => labels.includes(label))
      .map((task) => makeReview(folder, task, recipe));
  const given = listGivenReviews(folder);
  const stressed = ["acq", "hard-ham", "limitation-of-liability"];
  return {
    given: { reviews: given, runs: 500 },
    "low-recall": { reviews: make(stressed, { training: TRAINING, recall: 0.3 }), runs: 100 },
    "high-recall": { reviews: make(stressed, { training: TRAINING, recall: 0.99 }), runs: 150 },
    thin: {
      reviews: make(["nat-gas", "insurance", "arbitration"], {
        training: TRAINING,
        recall: 0.75,
        prevalence: 0.005,
      }),
      runs: 150,
    },
    pocket: { reviews: make(stressed, { training: TRAINING, recall: 0.75, pocket: 0.25 }), runs: 300 },
    "search-terms": {
      reviews: make(["spam", "ship", "audit-rights", "unilateral-change"], { training: 0, recall: 0.6 }),
      runs: 100,
    },
    reasons: { reviews: make(stressed, { training: TRAINING, recall: 0.8, reasons: true }), runs: 25 },
    checks: { reviews: given, runs: 25, errors: { missRate: 0.1, falseRate: 0.02, checks: 300 } },
    watched: { reviews: given, runs: 25, team: true, watched: true },
  };
}
