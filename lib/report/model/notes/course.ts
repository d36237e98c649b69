import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import { meetsPrecision } from "@/lib/sampling/precision";
import { formatPercent, formatQuantity } from "@/lib/text/format";
import type { Study } from "../study";
import { agree, listOf, writeResult } from "../wording";
import { type Note, note } from "./note";

export function listHighlightChanges(
  events: readonly RecordedEvent[],
): RecordedEvent<"count.settings_changed">[] {
  return eventsOf(events, "count.settings_changed").filter(({ data }) =>
    data.settings.includes("highlightTerms"),
  );
}

export function describeAnyStop({ atAnyStop, history: { plan, populationSize } }: Study): string | null {
  return (
    atAnyStop &&
    `A ${formatPercent(plan.confidence)} interval that holds however the moment to stop was chosen is ${writeResult(atAnyStop, populationSize).interval}.`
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
    ...note(
      "margin_missed",
      true,
      !!isShort && "The interval is wider than the margin that the plan asked for.",
    ),
    ...note(
      "reassigned",
      false,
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
