import { sum } from "@/lib/sampling/allocate-sample";
import type { CountState, Draw } from "@/lib/sampling/design";
import { createRandom } from "@/lib/sampling/random";
import { isRoundDue } from "@/lib/sampling/round-due";

import { type CountOptions, decide, type FinishedCount, startCount } from "./run-count";

/** A reviewer holds the document on screen and the next ones, fetched ahead. */
const DRAWS_HELD = 3;

export interface Team {
  reviewers: number;
  /** How many times longer a relevant document takes. */
  slowdown: number;
  /** Called after each decision, while other draws are still open. */
  onDecision?: (state: CountState, decisions: number) => void;
}

interface Reviewer {
  held: Draw[];
  /** When the first held draw will be decided. */
  doneAt: number;
}

/**
 * Runs a count with reviewers who finish out of order. As in the app, the next round is designed from the
 * labels in so far as soon as the queue runs low.
 */
export function runCountWithTeam(options: CountOptions, team: Team): FinishedCount {
  const count = startCount(options);
  const random = createRandom(options.seed, "review-times");
  const reviewers = Array.from({ length: team.reviewers }, (): Reviewer => ({ held: [], doneAt: Infinity }));
  const queue: Draw[] = [];
  let now = 0;

  function refillQueue(): void {
    const { plan, rounds } = count.state;
    // One who holds nothing, as at the start, needs a document and a spare.
    const onLast = sum(reviewers.map(({ held }) => Math.max(0, 2 - held.length)));
    while (
      isRoundDue(plan, { waiting: queue.length, reviewers: reviewers.length, onLast, rounds: rounds.length })
    ) {
      const round = count.drawNext();
      if (round === null) return;
      for (const draw of round.draws) queue.push(draw);
    }
  }

  function serve(reviewer: Reviewer): void {
    reviewer.held.push(...queue.splice(0, DRAWS_HELD - reviewer.held.length));
    if (reviewer.doneAt < Infinity || reviewer.held.length === 0) return;
    const mean = decide(options.predicate, reviewer.held[0].index) === "relevant" ? team.slowdown : 1;
    reviewer.doneAt = now - mean * Math.log(1 - random.uniform());
  }

  for (let decisions = 1; ; decisions++) {
    refillQueue();
    reviewers.forEach(serve);
    const next = reviewers.reduce((first, other) => (other.doneAt < first.doneAt ? other : first));
    const draw = next.held.shift();
    if (!draw) return count.finish();
    now = next.doneAt;
    next.doneAt = Infinity;
    draw.outcome = decide(options.predicate, draw.index);
    team.onDecision?.(count.state, decisions);
  }
}
