import { formatInteger, formatQuantity } from "@/lib/text/format";
import type { SharedContext } from "../../context";
import type { Study } from "../study";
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

function describeFirstCalls({ onFirstCalls, populationSize }: OtherCount): string {
  return onFirstCalls ? ` (${writeResult(onFirstCalls, populationSize).count} on its first calls)` : "";
}

export function describeOtherMatters({ countsInOtherMatters: count }: SharedContext): string | null {
  return count
    ? `${formatQuantity(count, "count")} in ${agree(count, "another matter", "other matters")} on this server ${agree(count, "was", "were")} begun over the same content.`
    : null;
}

export function noteOtherCounts({ context }: Study): Note[] {
  const { length } = context.otherCounts;
  const outcomes = context.otherCounts
    .slice(-MOST_TOLD)
    .map((other) => describeOutcome(other) + describeFirstCalls(other));
  const told =
    length === 1
      ? `it ${outcomes[0]}`
      : `${length > MOST_TOLD ? "of the latest, " : ""}${listOf(outcomes.map((outcome) => `one ${outcome}`))}`;
  const others = length === 1 ? "One other count was" : `${formatInteger(length)} other counts were`;
  return [
    ...note(
      "other_counts",
      true,
      length > 0 && `${others} begun over some or all of the same documents: ${told}.`,
    ),
    ...note("other_matters", true, describeOtherMatters(context)),
  ];
}
