import { eventsOf } from "@/lib/record/events";
import { formatQuantity } from "@/lib/text/format";
import { listChain, type Study } from "../study";
import { noteCalls } from "./calls";
import { noteChecks } from "./checks";
import { noteCourse } from "./course";
import { type Note, note } from "./note";
import { noteOtherCounts } from "./other-counts";
import { notePreparation } from "./preparation";
import { noteScope, noteSources } from "./scope";

/** A total is no better than its parts. The latest count's own notes cover the scope and other counts for them all. */
function noteEarlier(study: Study): Note[] {
  const { continues = [], instructions } = study.history.started.data;
  return listChain(study)
    .slice(0, -1)
    .flatMap((earlier, at) =>
      [
        ...note(
          "simulated",
          true,
          earlier.simulated > 0 &&
            `The reviews of ${formatQuantity(earlier.simulated, "document")} were simulated.`,
        ),
        ...note(
          "instructions",
          true,
          findLastInstructions(earlier) !== instructions &&
            "Reviewers had other instructions than this count began with.",
        ),
        ...[noteCalls, noteSources, noteChecks, noteCourse].flatMap((list) => list(earlier)),
      ].map(({ id, text, matters }) => ({
        id: `earlier_${id}`,
        text: `In the earlier count ${continues[at]?.countId.slice(0, 8)}: ${text}`,
        matters,
      })),
    );
}

function findLastInstructions({ events, history }: Study): string {
  return (eventsOf(events, "count.instructions_changed").at(-1) ?? history.started).data.instructions;
}

/** The report and the verifier say these in the same words. None names a person, so both editions have them all. */
export function listNotes(study: Study): Note[] {
  return [
    noteCalls,
    noteScope,
    noteSources,
    notePreparation,
    noteChecks,
    noteCourse,
    noteOtherCounts,
    noteEarlier,
  ].flatMap((list) => list(study));
}
