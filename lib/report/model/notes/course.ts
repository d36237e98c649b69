import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import { meetsPrecision } from "@/lib/sampling/precision";
import { formatDate, formatPercent, formatQuantity } from "@/lib/text/format";
import type { Study } from "../study";
import { findRecallAtAnyStop, writeShareRange } from "../validation/wording";
import { agree, listOf, writeResult } from "../wording";
import { type Note, note } from "./note";

export function listHighlightChanges(
  events: readonly RecordedEvent[],
): RecordedEvent<"count.settings_changed">[] {
  return eventsOf(events, "count.settings_changed").filter(({ data }) =>
    data.settings.includes("highlightTerms"),
  );
}

export function describeAnyStop(study: Study): string | null {
  const { atAnyStop, validation, history } = study;
  const recall = findRecallAtAnyStop(study);
  const range = validation
    ? recall && writeShareRange(recall)
    : atAnyStop && writeResult(atAnyStop, history.populationSize).interval;
  return (
    range &&
    `A ${formatPercent(history.plan.confidence)} interval${validation ? " for recall" : ""} that holds however the moment to stop was chosen is ${range}.`
  );
}

function noteSteering(study: Study): Note[] {
  const changes = Object.entries({
    "count.extended": "the sample was extended",
    "count.stopped_early": "the drawing was stopped early",
    "count.instructions_changed": "the instructions were changed",
  }).flatMap(([type, words]) => (study.events.some((event) => event.type === type) ? words : []));
  return note(
    "course",
    true,
    changes.length > 0 && `After the start, ${listOf(changes)}.`,
    describeAnyStop(study),
  );
}

function noteMoves({ context: { moves = [] } }: Study): Note[] {
  const told = moves.map(
    ({ how, at }) =>
      `${how === "exported" ? "exported" : "brought into another server"} on ${formatDate(at)}`,
  );
  return note(
    "matter_moved",
    true,
    told.length > 0 &&
      `While the count was running, its matter was ${listOf([...new Set(told)])}. An export holds the seed, and the count could have gone on in another copy.`,
  );
}

export function noteCourse(study: Study): Note[] {
  const { events, history, asCalled } = study;
  const { precision } = history.plan;
  const isShort = history.finished && precision && asCalled && !meetsPrecision(asCalled, precision);
  const countDraws = (type: "draw.reassigned" | "draw.released"): number =>
    new Set(eventsOf(events, type).map(({ data }) => data.drawId)).size;
  const [reassigned, released] = [countDraws("draw.reassigned"), countDraws("draw.released")];
  const waived = eventsOf(events, "second_reviews.waived").flatMap(({ data }) => data.drawIds).length;
  const highlights = listHighlightChanges(events).length;
  return [
    ...noteSteering(study),
    ...noteMoves(study),
    ...note(
      "margin_missed",
      true,
      !!isShort && "The interval is wider than the margin that the plan asked for.",
    ),
    ...note(
      "reassigned",
      // A case manager knows the piles, and could hand the withheld documents to a lenient reviewer.
      study.validation !== null,
      reassigned > 0 &&
        `A case manager reassigned ${formatQuantity(reassigned, "document")} to a chosen person.`,
      released > 0 && `A case manager took ${formatQuantity(released, "document")} away from a reviewer.`,
    ),
    ...note(
      "second_reviews_waived",
      false,
      waived > 0 && `${formatQuantity(waived, "second review")} ${agree(waived, "was", "were")} waived.`,
    ),
    ...note(
      "highlights_changed",
      false,
      highlights > 0 &&
        `The highlighted terms were changed ${highlights === 1 ? "once" : `${highlights} times`}.`,
    ),
  ];
}
