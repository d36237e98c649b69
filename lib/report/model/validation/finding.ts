/** What leads the report of a validation. */
import { type Measures, PRODUCED, type ValidationResult } from "@/lib/sampling/validation";
import { formatDate, formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { describeErrorRates } from "@/lib/text/reviewer-errors";
import { describeValidation, describeVerdict, formatShares, MEASURE_WORDS } from "@/lib/text/validation";
import { describeUnreviewable } from "../notes/calls";
import type { Block, LeadBlock } from "../report";
import type { Study } from "../study";
import { agree, NOTHING, quote } from "../wording";
import { writeReading, writeShareRange, writeTarget } from "./wording";

export const MEASURES = ["recall", "precision", "elusion", "richness"] as const;

export const NO_COMPLIANCE = "This report claims compliance with no standard, protocol or court rule.";

function stateVerdict({ history }: Study, result: ValidationResult): LeadBlock["verdict"] {
  if (result.target === null) return null;
  if (history.finished) return { ...describeVerdict(result)!, isMet: result.verdict === "met" };
  const reason = `The target of ${writeTarget(result.target)} is judged once the validation is final.`;
  return { label: "No verdict yet", reason, isMet: false };
}

export function leadValidation(study: Study, result: ValidationResult): LeadBlock {
  const text = `${describeValidation(result, result.confidence).sentence}.`;
  return { type: "lead", text, verdict: stateVerdict(study, result) };
}

export function showMeasures(measures: Measures, confidence: number): Block {
  const figures = MEASURES.map((name) => {
    const share = measures[name];
    const { title: label, absent } = MEASURE_WORDS[name];
    if (!share) return { label, value: NOTHING, detail: absent };
    const range = writeShareRange(share);
    const detail = range
      ? `${name === "recall" ? `${formatPercent(confidence)} interval ` : ""}${range}`
      : "no sampling error";
    return { label, value: formatShares(share).estimate, detail };
  });
  return { type: "figures", figures };
}

export function stateValidationBasis(
  { history }: Study,
  { table, sample, target }: ValidationResult,
): string {
  const { started, populationSize } = history;
  const reviewed = sample.reduce((sum, pile) => sum + pile.reviewed, 0);
  const produced = sample[PRODUCED].reviewed;
  return (
    `Of ${formatQuantity(populationSize, "document")}, the review produced ${formatInteger(table.produced.size)} and withheld ${formatInteger(table.withheld.size)}. ` +
    `A random sample of ${formatInteger(produced)} produced and ${formatQuantity(reviewed - produced, "withheld document")} was decided afresh, in one queue, on the question ${quote(started.data.question)}. ` +
    `The piles, the plan${target === null ? "" : ", the target"} and a random seed were fixed on ${formatDate(started.at)}, before the first draw.` +
    (target === null ? " No target was set." : "")
  );
}

export function stateValidationError(study: Study, { asCalled }: ValidationResult): string {
  if (!asCalled) {
    return "The figures take each call on the sample as right, and their intervals cover sampling error only. Reviewers who overlook relevant documents among the withheld make recall look higher than it is, and those who wrongly flag others make it look lower.";
  }
  const { made, estimate } = study.checks!;
  return (
    `The figures are corrected for reviewers’ errors: checkers decided ${formatInteger(made)} of the reviewed documents afresh. ` +
    `Before the checks, ${writeReading(study, asCalled, "was")}. ${describeErrorRates(estimate!)}`
  );
}

export function stateUnreviewablePiles(study: Study, result: ValidationResult): string | null {
  const { ifUnreviewableRelevant: otherWay, sample } = result;
  if (!otherWay) return null;
  const { cannotReview } = study.tally;
  const marked = describeUnreviewable(study);
  const withheld = cannotReview - sample[PRODUCED].unreviewable;
  const opening = marked
    ? `${marked} (${formatInteger(cannotReview - withheld)} produced and ${formatInteger(withheld)} withheld)`
    : "Checkers could not review some documents";
  return (
    `${opening}, which ${agree(cannotReview, "counts", "count")} as not relevant. ` +
    `If ${agree(cannotReview, "it", "they")} were relevant, ${writeReading(study, otherWay)}.`
  );
}
