import { canCheck, listUncheckable } from "@/lib/record/check-events";
import { pickFigures } from "@/lib/record/count-result";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import { estimateChecked, pickChecks } from "@/lib/sampling/checks";
import { formatPercent, formatQuantity } from "@/lib/text/format";
import { findCorrection } from "../model/study-checks";
import { formatDecimal } from "../model/wording";
import { type Evidence, type Finding, nameDraw, SEED_IS_SECRET } from "./check";
import { findDifference } from "./find-difference";

function listCheckers({ events, history }: Evidence, sequence: number): string[] {
  const change = eventsOf(events, "checks.reassigned").findLast((event) => event.sequence < sequence);
  return change?.data.checkerIds ?? history.started.data.checks!.checkerIds;
}

function findStrayChecks(evidence: Evidence, drawn: RecordedEvent<"checks.drawn">): string[] {
  const picked = new Set(drawn.data.design.picks.map(({ index }) => index));
  return evidence.history.decisions.flatMap(({ kind, outcome, draw, reviewerId, sequence }) => {
    if (kind !== "check") return [];
    const fault = !picked.has(draw.index)
      ? "which was not picked for one"
      : outcome && !listCheckers(evidence, sequence).includes(reviewerId)
        ? "by someone who was not a named checker"
        : !canCheck(draw.resolved, reviewerId) && "by someone whose own call stands on it";
    return fault ? [`Event ${sequence} is a check of ${nameDraw(evidence, draw)}, ${fault}.`] : [];
  });
}

function pickAgain(evidence: Evidence, drawn: RecordedEvent<"checks.drawn">, seed: string): string[] {
  const { history } = evidence;
  const { size, version } = history.started.data.checks!;
  const exempt = listUncheckable(history.draws, listCheckers(evidence, drawn.sequence));
  const difference = findDifference(
    drawn.data.design,
    pickChecks({ state: history, seed, size, version, exempt }),
  );
  return difference
    ? [
        `The seed picks other checks: ${difference.field} is recorded as ${difference.found}, but it gives ${difference.expected}.`,
      ]
    : [];
}

/** For a count that plans checks. */
export function checkChecks(evidence: Evidence): Finding {
  const { events, history } = evidence;
  if (!history.finished) return { skipped: SEED_IS_SECRET };
  const { seed, result } = history.finished.data;
  const drawn = eventsOf(events, "checks.drawn").at(0);
  const problems = drawn ? [...pickAgain(evidence, drawn, seed), ...findStrayChecks(evidence, drawn)] : [];
  const picked =
    drawn &&
    `The seed picks the same ${formatQuantity(drawn.data.design.picks.length, "check")}, with the same chances.`;
  if (eventsOf(events, "checks.waived").length > 0) {
    if (result.checked) problems.push("The result is given as corrected, though the checks were waived.");
    return { problems, confirmed: `${picked ?? "None was picked."} They were waived, with a logged reason.` };
  }

  const checks = findCorrection(events, history);
  const corrected = checks && pickFigures(estimateChecked(history, checks));
  if (!corrected) {
    const lack =
      "The count is final without all of its checks, and no waiver is logged: an event was dropped or altered.";
    return { problems: [...problems, lack], confirmed: "" };
  }
  const difference = findDifference(result.checked ?? {}, corrected);
  if (difference) {
    problems.push(
      `The corrected result does not follow from the checks: ${difference.field} is recorded as ${difference.found}, but they give ${difference.expected}.`,
    );
  }
  const [estimate, lower, upper] = [corrected.estimate, corrected.lower, corrected.upper].map((figure) =>
    formatDecimal(figure, 2),
  );
  return {
    problems,
    confirmed: `${picked} Named checkers made them all, none on a call of their own. They correct the estimate to ${estimate}, with a ${formatPercent(history.plan.confidence)} interval of ${lower} to ${upper}, as recorded.`,
  };
}
