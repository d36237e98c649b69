import {
  type ChangedCall,
  findRole,
  listChangedReviews,
  wasReviewedInView,
} from "@/lib/record/changed-calls";
import { findFirstCall } from "@/lib/record/first-calls";
import type { History } from "@/lib/record/history";
import { PRODUCED } from "@/lib/sampling/validation";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { measureReviewers, writeKappa } from "../measure-reviewers";
import type { Study } from "../study";
import { findPile } from "../validation/study-validation";
import { writeReading } from "../validation/wording";
import { agree, listOf, writeFigures } from "../wording";
import { type Note, note } from "./note";

/** Changes reach the Finding when they move the estimate by this share of it. */
const SHIFT_THAT_MATTERS = 0.02;

export function tallyDirections(changes: readonly Pick<ChangedCall, "from" | "to">[]): {
  toRelevant: number;
  fromRelevant: number;
} {
  return {
    toRelevant: changes.filter(({ to }) => to === "relevant").length,
    fromRelevant: changes.filter(({ from }) => from === "relevant").length,
  };
}

function listParts(parts: [count: number, words: string][], total: number): string {
  const present = parts.filter(([count]) => count > 0);
  if (present[0]?.[0] === total) return total > 1 ? `all ${present[0][1]}` : present[0][1];
  return listOf(present.map(([count, words]) => `${formatInteger(count)} ${words}`));
}

/** A call that leaves the withheld pile's relevant documents, or joins the produced pile's, raises recall. */
function describeLeaning({ changedCalls, history }: Study): string {
  const { toRelevant: found } = tallyDirections(
    changedCalls.filter(({ draw }) => findPile(history, draw) === PRODUCED),
  );
  const { fromRelevant: cleared } = tallyDirections(
    changedCalls.filter(({ draw }) => findPile(history, draw) !== PRODUCED),
  );
  const raising = found + cleared;
  return raising === 0
    ? "None of the changes raised recall."
    : `${formatInteger(raising)} of the changes raised recall.`;
}

function noteChanges(study: Study): Note[] {
  const { changedCalls: changes, onFirstCalls, asCalled, history, checks, validation } = study;
  const total = changes.length;
  if (total === 0) return [];
  const count = (test: (change: ChangedCall) => boolean): number => changes.filter(test).length;
  const { toRelevant, fromRelevant } = tallyDirections(changes);
  const directions = listParts(
    [
      [fromRelevant, "away from relevant"],
      [toRelevant, "to relevant"],
      [total - fromRelevant - toRelevant, "between not relevant and “cannot review”"],
    ],
    total,
  );
  const makers = listParts(
    [
      [
        count(({ role, prompt }) => role === "manager" && !prompt),
        "by a case manager with no dispute to settle",
      ],
      [
        count(({ role, prompt }) => role === "manager" && !!prompt),
        "by a case manager after a dispute or question",
      ],
      [
        count(({ role, prompt }) => role === "reviewer" && !prompt),
        "by a reviewer with no dispute to settle",
      ],
      [
        count(({ role, prompt }) => role === "reviewer" && !!prompt),
        "by a reviewer after a dispute or question",
      ],
      [count(({ role }) => !role), "by someone whose role was not recorded"],
    ],
    total,
  );
  const shift = onFirstCalls && asCalled ? Math.abs(onFirstCalls.estimate - asCalled.estimate) : 0;
  const isUnprompted = changes.some(({ role, prompt }) => role === "manager" && !prompt);
  const moves = shift >= 0.5 && (isUnprompted || shift >= SHIFT_THAT_MATTERS * asCalled!.estimate);
  const reading = validation
    ? validation.onFirstCalls && writeReading(study, validation.onFirstCalls)
    : onFirstCalls && `the figure would be ${writeFigures(onFirstCalls, history.populationSize)}`;
  return note(
    "changed_calls",
    // Changes in two piles can leave the total as it was, and one withheld document can turn a verdict.
    validation ? toRelevant + fromRelevant > 0 : moves,
    `${formatQuantity(total, "call")} ${agree(total, "was", "were")} changed afterwards, ${directions}: ${makers}.`,
    validation && describeLeaning(study),
    reading &&
      `On the first call made on each document${checks?.isApplied ? ", and without the checks" : ""}, ${reading}.`,
  );
}

function noteSecondReviews({ history }: Study): Note[] {
  const { original, standing } = measureReviewers(history);
  if (!original.raw) return [];
  const changed = listChangedReviews(history, "second").length;
  return note(
    "agreement",
    false,
    `On their original calls, reviewers agreed in ${formatInteger(original.agreed)} of ${formatQuantity(original.pairs, "second review")} (kappa ${writeKappa(original)}).`,
    changed > 0 &&
      `${formatQuantity(changed, "second review")} ${agree(changed, "was", "were")} later changed or withdrawn.`,
    standing?.raw
      ? `After changes they agree in ${formatInteger(standing.agreed)} of ${formatInteger(standing.pairs)}.`
      : null,
  );
}

/** Who could see the estimate when they made a call. */
export function describeSight({ calls: { made, inView, notRecorded } }: Study): string | null {
  if (made === 0) return null;
  if (inView === made) return "Every call was made by someone who could see the running estimate.";
  const seen = `${formatInteger(inView)} of the ${formatQuantity(made, "call")} ${agree(inView, "was", "were")} made by someone who could see the running estimate`;
  if (notRecorded === 0) {
    return inView > 0 ? `${seen}.` : "No call was made by someone who could see the running estimate.";
  }
  return inView > 0
    ? `${seen}; for ${formatInteger(notRecorded)} others this was not recorded.`
    : `For ${formatQuantity(notRecorded, "call")}, it was not recorded whether their maker could see the running estimate.`;
}

/** Whose calls "cannot review" are, among those in force. */
export function describeUnreviewable({ history }: Study): string | null {
  const calls = history.draws.flatMap(({ resolved: { ruling, first, outcome } }) =>
    outcome === "cannot_review" ? [(ruling ?? first)!] : [],
  );
  if (calls.length === 0) return null;
  const documents = formatQuantity(calls.length, "document");
  const byManager = calls.filter((call) => findRole(call) === "manager").length;
  if (byManager === calls.length) return `A case manager marked ${documents} “cannot review”`;
  if (byManager > 0)
    return `${documents} were marked “cannot review”, ${formatInteger(byManager)} of them by a case manager`;
  return calls.every(findRole)
    ? `Reviewers could not review ${documents}`
    : `${documents} ${agree(calls.length, "was", "were")} marked “cannot review”`;
}

/** A change of tags alone leaves the count as it is, and moves the estimates by tag. */
export function describeRetagging({ draws }: History): string | null {
  const write = (tags: readonly string[] = []): string => JSON.stringify(tags.toSorted());
  const { length } = draws.filter(
    ({ outcome, decisions, resolved }) =>
      outcome && write(findFirstCall(decisions)?.tags) !== write(resolved.tags),
  );
  return length > 0 ? `The tags on ${formatQuantity(length, "document")} are not those first given.` : null;
}

export function noteCalls(study: Study): Note[] {
  const unreviewable = describeUnreviewable(study);
  return [
    ...noteChanges(study),
    ...noteSecondReviews(study),
    ...note(
      "saw_estimate",
      wasReviewedInView(study.events, study.history),
      describeSight(study),
      study.validation && study.calls.inView > 0 && "Such a person could also look up a document’s pile.",
    ),
    ...note("changed_tags", false, describeRetagging(study.history)),
    ...note("cannot_review", false, unreviewable && `${unreviewable}.`),
  ];
}
