import { type ChangedReview, listChangedReviews } from "@/lib/record/changed-calls";
import { findCorrectingChecks } from "@/lib/record/count-result";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import type { History, RecordedDraw } from "@/lib/record/history";
import { type CheckedEstimate, type Checks, estimateChecked, type Figure } from "@/lib/sampling/checks";
import type { Outcome } from "@/lib/sampling/design";

export interface CheckStudy {
  planned: number;
  /** How many the seed picked; null until it has. */
  picked: number | null;
  made: number;
  /** The draws that were left out of the pick, because every checker had a call on them. */
  exempt: number;
  /** The checks that took a draw into the count, and out of it. */
  overturned: { toRelevant: number; fromRelevant: number };
  isWaived: boolean;
  /** Whether `estimate` is the count's result, which it is once every check is made. */
  isApplied: boolean;
  /** The checks whose maker could look up the calls and the estimate, as a case manager can. */
  inView: number;
  /** Null while checks are under way. If waived, from those before the first open one, unless they are too few. */
  estimate: CheckedEstimate | null;
  changed: ChangedReview[];
  /** The estimate from each check as it was first made; null unless one was changed. */
  onFirstChecks: Figure | null;
}

function readChecks(
  events: readonly RecordedEvent[],
  { draws }: History,
  checkOf: (draw: RecordedDraw) => Outcome | null | undefined = ({ resolved }) => resolved.check?.outcome,
): Checks | null {
  const design = eventsOf(events, "checks.drawn").at(0)?.data.design;
  if (!design) return null;
  const outcomes = new Map<number, Outcome>();
  for (const draw of draws) {
    const outcome = checkOf(draw);
    if (outcome) outcomes.set(draw.index, outcome);
  }
  return { design, outcomes };
}

/** The checks, if they correct the count's result: all are made, and they were not waived. */
export function findCorrection(events: readonly RecordedEvent[], history: History): Checks | null {
  const checks = readChecks(events, history);
  return (
    checks && findCorrectingChecks({ ...checks, isWaived: eventsOf(events, "checks.waived").length > 0 })
  );
}

/** The checks that do not correct the result: each as first made, if any was changed; and those made before a waiver. */
export function listOtherChecks(
  events: readonly RecordedEvent[],
  history: History,
): Record<"first" | "waived", Checks | null> {
  const firstCheck = ({ decisions }: RecordedDraw): Outcome | null | undefined =>
    decisions.find(({ kind, outcome }) => kind === "check" && outcome)?.outcome;
  const isWaived = eventsOf(events, "checks.waived").length > 0;
  const isOver = isWaived || findCorrection(events, history) !== null;
  return {
    first:
      isOver && listChangedReviews(history, "check").length > 0
        ? readChecks(events, history, firstCheck)
        : null,
    waived: isWaived ? readChecks(events, history) : null,
  };
}

/** Null for a count that plans no checks. */
export function studyChecks(events: readonly RecordedEvent[], history: History): CheckStudy | null {
  const plan = history.started.data.checks;
  if (!plan) return null;
  const checks = readChecks(events, history);
  const isWaived = eventsOf(events, "checks.waived").length > 0;
  const isWhole = findCorrection(events, history) !== null;
  const hasFigures = history.status !== "abandoned" && (isWhole || isWaived);
  const changed = listChangedReviews(history, "check");
  const firstChecks = listOtherChecks(events, history).first;
  const overturns = history.draws.filter(
    ({ outcome, resolved: { check } }) =>
      check && (check.outcome === "relevant") !== (outcome === "relevant"),
  );
  const fromRelevant = overturns.filter(({ outcome }) => outcome === "relevant").length;
  return {
    planned: plan.size,
    picked: checks?.design.picks.length ?? null,
    made: checks?.outcomes.size ?? 0,
    exempt: checks?.design.exempt.length ?? 0,
    overturned: { toRelevant: overturns.length - fromRelevant, fromRelevant },
    inView: history.draws.filter(({ resolved }) => resolved.check?.sawResults).length,
    isWaived,
    isApplied: hasFigures && isWhole,
    estimate: hasFigures && checks ? estimateChecked(history, checks) : null,
    changed,
    onFirstChecks: hasFigures && firstChecks ? estimateChecked(history, firstChecks) : null,
  };
}
