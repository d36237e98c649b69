/** What the report says about reviewers' errors: as checks measured them, or else as ordinary rates would have it. */
import type { ErrorEffect, ErrorRate } from "@/lib/sampling/checks";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { describeErrorEffect, describeErrorRates, formatRateRange } from "@/lib/text/reviewer-errors";
import { describeOverturns } from "../notes/checks";
import type { Block, Fact } from "../report";
import type { Study } from "../study";
import type { CheckStudy } from "../study-checks";
import { hasInterval, listDraws, paragraph, withAside, writeFigures, writeResult } from "../wording";

/** The two kinds of error pull apart, so together they may seem to do nothing. */
function supposeErrors(effect: ErrorEffect, size: number): string {
  const alone = (estimate: number): string => writeResult({ ...effect, estimate }, size).count;
  return `${describeErrorEffect(effect, size)} The misses alone would make it ${alone(effect.ifOnlyMissed)}, and the wrong flags alone ${alone(effect.ifOnlyFlagged)}.`;
}

/** For the Finding. */
export function stateReviewerError({
  result,
  asCalled,
  errorEffect,
  checks,
  history,
  changedCalls,
}: Study): string {
  const size = history.populationSize;
  if (errorEffect) {
    const limit = hasInterval(result!)
      ? "The interval covers sampling error only, not error by reviewers."
      : "The figure does not allow for error by reviewers.";
    return `${limit} ${supposeErrors(errorEffect, size)}`;
  }
  const { made, estimate } = checks!;
  return (
    `The figure is corrected for reviewers’ errors: checkers decided ${formatInteger(made)} of the reviewed documents afresh, and it is what they would find in the whole. ` +
    `${changedCalls.length > 0 ? "Before the checks" : "As first called by the reviewers"}, it was ${writeFigures(asCalled!, size)}. ` +
    describeErrorRates(estimate!)
  );
}

function listRates({ history }: Study, { estimate }: CheckStudy): Fact[] {
  if (!estimate) return [];
  const level = `${formatPercent(history.plan.confidence)} interval`;
  const write = (
    { rate, lower, upper, checked, overturned }: ErrorRate,
    among: string,
    calls: string,
  ): Fact["value"] => [
    {
      text:
        rate === null
          ? "Cannot be estimated"
          : `${formatPercent(rate)} of ${among} (${level} ${formatRateRange({ lower, upper })})`,
    },
    {
      text: `${formatInteger(overturned)} overturned in ${formatQuantity(checked, "check")} of ${calls}`,
      tone: "muted",
    },
  ];
  return [
    { label: "Missed by reviewers", value: write(estimate.missed, "the relevant documents", "other calls") },
    {
      label: "Wrongly flagged",
      value: write(estimate.falselyFlagged, "the other documents", "relevant calls"),
    },
  ];
}

export function describeChecks(study: Study, checks: CheckStudy): Block[] {
  const { planned, picked, made, exempt, changed, isApplied, isWaived } = checks;
  const progress =
    picked === null
      ? `${formatInteger(planned)} planned, none picked`
      : `${formatInteger(planned)} planned, ${formatInteger(picked)} picked, ${formatInteger(made)} made`;
  const facts: Fact[] = [
    { label: "Checks", value: `${progress}${isWaived ? "; waived by a case manager" : ""}` },
    ...(made > 0 ? [{ label: "What they found", value: `They ${describeOverturns(checks)}` }] : []),
    ...listRates(study, checks),
    ...(exempt > 0
      ? [
          {
            label: "Left out of the pick",
            value: `${formatQuantity(exempt, "document")}, on which every checker had a call`,
          },
        ]
      : []),
    ...(made > 0
      ? [
          {
            label: "Changed after being made",
            value:
              changed.length > 0
                ? withAside(formatInteger(changed.length), `Draws: ${listDraws(changed)}`)
                : "None",
          },
        ]
      : []),
  ];
  return [
    paragraph(
      "Once every drawn document has its call, the seed picks some for a check, with known chances that favour those on which an error would move the count most.",
      "A checker decides each in the review room, which does not show the call, and never checks a call of their own.",
      "A check that overturns a call moves the estimate by the document’s weight, divided by its chance of being picked.",
    ),
    { type: "facts", facts },
    ...(isApplied
      ? [
          paragraph(
            "The interval covers both the sample and the checks, and takes the checkers’ calls as right.",
            "Where the checks found few errors, it still allows for the uncertainty that missing 15% and wrongly flagging 3% would bring.",
            "If reviewers always missed a kind of document that no check reached, the true count may lie above it.",
          ),
        ]
      : []),
  ];
}

/** For the section on the result. */
export function describeReviewerError(study: Study): Block[] {
  const { checks, errorEffect, history } = study;
  const size = history.populationSize;
  return [
    { type: "heading", text: checks ? "Checks on the reviewers" : "Error by reviewers" },
    ...(checks ? describeChecks(study, checks) : []),
    ...(errorEffect
      ? [
          paragraph(
            "The result is not corrected. It excludes reviewer error: each call is taken as right, and no interval here allows for mistakes.",
            supposeErrors(errorEffect, size),
            "These rates are supposed, not measured in this count.",
          ),
        ]
      : []),
  ];
}
