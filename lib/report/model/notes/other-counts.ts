import { formatInteger, formatQuantity } from "@/lib/text/format";
import { formatShares, VERDICT_LABELS } from "@/lib/text/validation";
import type { SharedContext } from "../../context";
import type { Study } from "../study";
import { writeShare, writeTarget } from "../validation/wording";
import { agree, listOf, writeResult } from "../wording";
import { type Note, note } from "./note";

type OtherCount = SharedContext["otherCounts"][number];

/** The section on other counts has the rest. */
const MOST_TOLD = 3;

function describeOutcome(other: OtherCount): string {
  const { status, result, showed, populationSize } = other;
  const figures = result ?? showed;
  const figure =
    figures && `${writeResult(figures, populationSize).count} of ${formatInteger(populationSize)}`;
  if (status === "final") return `found ${figure}`;
  if (status === "abandoned") return figure ? `was abandoned when it showed ${figure}` : "was abandoned";
  return figure ? `was unfinished and showed ${figure}` : "was unfinished";
}

type OtherValidation = NonNullable<OtherCount["validation"]>;

/** `compares` is for a report that has piles of its own. */
export function describeOtherPiles(
  { produced, samePiles, target }: OtherValidation,
  compares: boolean,
): string {
  const size = `${formatInteger(produced)} produced`;
  const piles = compares ? (samePiles ? "the same piles" : `other piles (${size})`) : size;
  return `with ${piles} and ${target === null ? "no target" : `a target of ${writeTarget(target)}`}`;
}

export function describeOtherRecall({ recall, verdict, recallOnFirstCalls }: OtherValidation): string {
  return [
    writeShare(recall!),
    recallOnFirstCalls && `or ${formatShares(recallOnFirstCalls).estimate} on its first calls`,
    verdict && `with the verdict “${VERDICT_LABELS[verdict]}”`,
  ]
    .filter(Boolean)
    .join(", ");
}

function describeValidation({ status }: OtherCount, validation: OtherValidation, compares: boolean): string {
  const recall = validation.recall && `a recall of ${describeOtherRecall(validation)}`;
  const outcome =
    status === "final"
      ? `found ${recall ?? "no relevant document"}`
      : status === "abandoned"
        ? `was abandoned${recall ? ` when it showed ${recall}` : ""}`
        : `was unfinished${recall ? ` and showed ${recall}` : ""}`;
  return `was a validation ${describeOtherPiles(validation, compares)}, which ${outcome}`;
}

/** So that a poor result cannot be pushed out of the Finding by starting more counts. */
function describeLowest({ otherCounts }: SharedContext): string | null {
  const recalls = otherCounts.flatMap(({ validation }) => [
    validation?.recall,
    validation?.recallOnFirstCalls,
  ]);
  const [lowest] = recalls.filter((recall) => !!recall).sort((left, right) => left.estimate - right.estimate);
  return lowest && otherCounts.length > MOST_TOLD
    ? `The lowest recall that any of them showed was ${writeShare(lowest)}.`
    : null;
}

function describeFirstCalls({ onFirstCalls, populationSize }: OtherCount): string {
  return onFirstCalls ? ` (${writeResult(onFirstCalls, populationSize).count} on its first calls)` : "";
}

export function describeOtherMatters({ countsInOtherMatters: count }: SharedContext): string | null {
  return count
    ? `${formatQuantity(count, "count")} in ${agree(count, "another matter", "other matters")} on this server ${agree(count, "was", "were")} begun over the same content.`
    : null;
}

export function noteOtherCounts({ context, validation }: Study): Note[] {
  const { length } = context.otherCounts;
  const outcomes = context.otherCounts
    .slice(-MOST_TOLD)
    .map((other) =>
      other.validation
        ? describeValidation(other, other.validation, validation !== null)
        : describeOutcome(other) + describeFirstCalls(other),
    );
  const told =
    length === 1
      ? `it ${outcomes[0]}`
      : `${length > MOST_TOLD ? "of the latest, " : ""}${outcomes.some((outcome) => outcome.includes(", ")) ? outcomes.map((outcome) => `one ${outcome}`).join("; ") : listOf(outcomes.map((outcome) => `one ${outcome}`))}`;
  const others = length === 1 ? "One other count was" : `${formatInteger(length)} other counts were`;
  return [
    ...note(
      "other_counts",
      true,
      length > 0 && `${others} begun over some or all of the same documents: ${told}.`,
      describeLowest(context),
    ),
    ...note("other_matters", true, describeOtherMatters(context)),
  ];
}
