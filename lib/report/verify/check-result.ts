import type { CountState, Outcome } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { formatInteger, formatPercent } from "@/lib/text/format";
import { formatDecimal, hasInterval } from "../model/wording";
import { capitalize, type Evidence, type Finding, nameDraw } from "./check";
import { findDifference } from "./find-difference";
import { listCallChanges } from "./timeline";

const NOT_FINAL = "The count is not final, so it has no result.";

/** A margin that was met ends the drawing for good, even if a later ruling widens the interval again. */
function wasFullyDrawn({ history }: Evidence): boolean {
  const design = getDesign(history.plan);
  if (design.readiness(history) === "drawn") return true;
  if (!history.plan.precision) return false;
  const calls = new Map<number, Outcome>();
  const stateNow = (): CountState => ({
    ...history,
    rounds: history.rounds.map((round) => ({
      ...round,
      draws: round.draws.map((draw) => ({ ...draw, outcome: calls.get(draw.index) ?? null })),
    })),
  });
  return listCallChanges(history).some(({ index, outcome }) => {
    if (outcome === (calls.get(index) ?? null)) return false;
    if (outcome) calls.set(index, outcome);
    else calls.delete(index);
    return calls.size === history.draws.length && design.readiness(stateNow()) === "drawn";
  });
}

export function checkCompletion(evidence: Evidence): Finding {
  const { history, events } = evidence;
  if (!history.finished) return { skipped: "The count is not final, so draws may be open or still to come." };
  const problems = history.draws.flatMap((draw) => {
    const { outcome, dispute, awaitsSecondReview } = draw.resolved;
    const lack = !outcome
      ? "has no decision"
      : dispute
        ? "has a disagreement without a ruling"
        : awaitsSecondReview && "lacks its second review";
    return lack
      ? [
          `${capitalize(nameDraw(evidence, draw))} ${lack}, though the count is final: an event was dropped or altered.`,
        ]
      : [];
  });
  const lastTurn = events.findLast(({ type }) => type === "count.stopped_early" || type === "count.extended");
  const isStopped = lastTurn?.type === "count.stopped_early";
  if (!isStopped && problems.length === 0 && !wasFullyDrawn(evidence)) {
    problems.push(
      `The count ends at ${formatInteger(history.draws.length)} draws, short of its plan, and no early stop is logged: a round or an event was dropped.`,
    );
  }
  const end = isStopped
    ? "The drawing was stopped early, with a logged reason."
    : "The plan was carried to its end.";
  return {
    problems,
    confirmed: `Every drawn document is decided, and no second review or ruling is outstanding. ${end}`,
  };
}

export function checkResult({ history }: Evidence): Finding {
  if (!history.finished) return { skipped: NOT_FINAL };
  const result = getDesign(history.plan).estimate(history);
  if (!result) return { problems: ["The decisions are too few for an estimate."], confirmed: "" };
  const { estimate, lower, upper, ...terms } = result;
  // The corrected figure and a validation's measures have checks of their own, in a count that plans them.
  const { result: logged } = history.finished.data;
  const recorded = {
    ...logged,
    ...(history.started.data.checks && { checked: undefined }),
    ...(history.plan.validation && { validation: undefined }),
  };
  const difference = findDifference(recorded, { estimate, lower, upper, ...terms });
  const field = difference?.field.replace(/^the (lower|upper)$/, "the interval's $1 end");
  const interval = hasInterval(result)
    ? `, with a ${formatPercent(history.plan.confidence)} interval of ${formatDecimal(lower, 2)} to ${formatDecimal(upper, 2)}`
    : "";
  return {
    problems: difference
      ? [
          `The result does not follow from the strata and decisions: ${field} is recorded as ${difference.found}, but they give ${difference.expected}.`,
        ]
      : [],
    confirmed: `The strata and decisions give ${formatDecimal(estimate, 2)}${interval}${logged.checked ? " before the checks" : ""}, as recorded.`,
  };
}
