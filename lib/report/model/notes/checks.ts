import { eventsOf } from "@/lib/record/events";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import type { Study } from "../study";
import type { CheckStudy } from "../study-checks";
import { writeReading } from "../validation/wording";
import { agree, writeFigures } from "../wording";
import { type Note, note } from "./note";

export function describeOverturns({ overturned: { toRelevant, fromRelevant } }: CheckStudy): string {
  return toRelevant + fromRelevant === 0
    ? "overturned no call"
    : `overturned ${formatQuantity(toRelevant + fromRelevant, "call")}, ${formatInteger(toRelevant)} to relevant and ${formatInteger(fromRelevant)} away from it`;
}

function noteWaiver(study: Study, checks: CheckStudy): Note[] {
  const { validation, history } = study;
  const { planned, picked, made, estimate } = checks;
  const state = checks.isWaived
    ? `A case manager waived the checks with ${formatInteger(made)} of ${formatInteger(picked ?? planned)} made`
    : `${formatInteger(made)} of ${formatQuantity(picked ?? planned, "planned check")} ${agree(made, "is", "are")} made`;
  const pointer = validation
    ? validation.onWaivedChecks && `; on them, ${writeReading(study, validation.onWaivedChecks)}`
    : estimate && `, and pointed to ${writeFigures(estimate, history.populationSize)}`;
  return note(
    checks.isWaived ? "checks_waived" : "checks_open",
    true,
    `${state}, so the figure is not corrected for reviewers’ errors.`,
    checks.isWaived && made > 0 && `The checks made ${describeOverturns(checks)}${pointer ?? ""}.`,
  );
}

export function noteChecks(study: Study): Note[] {
  const { checks, events, history, validation } = study;
  if (!checks) return [];
  const { changed, onFirstChecks, exempt, made, inView } = checks;
  return [
    ...(checks.isApplied ? [] : noteWaiver(study, checks)),
    ...note(
      "changed_checks",
      true,
      changed.length > 0 &&
        `${formatQuantity(changed.length, "check")} ${agree(changed.length, "was", "were")} changed or withdrawn after being made.`,
      validation?.onFirstChecks
        ? `On the checks as first made, ${writeReading(study, validation.onFirstChecks)}.`
        : onFirstChecks &&
            `On the checks as first made, the figure would be ${writeFigures(onFirstChecks, history.populationSize)}.`,
    ),
    ...note(
      "checker_saw_calls",
      true,
      inView > 0 &&
        `${inView === made ? "The checks were" : `${formatInteger(inView)} of the checks ${agree(inView, "was", "were")}`} made by someone who could look up the reviewers’ calls${validation ? ", the piles" : ""} and the estimate.`,
    ),
    ...note(
      "exempt_from_checks",
      true,
      exempt > 0 &&
        `${formatQuantity(exempt, "drawn document")} could not be picked for a check, because the call on ${agree(exempt, "it", "them")} was a checker’s own.`,
    ),
    ...note(
      "checkers_changed",
      true,
      eventsOf(events, "checks.reassigned").length > 0 &&
        "A case manager changed who checks after the start.",
    ),
  ];
}
