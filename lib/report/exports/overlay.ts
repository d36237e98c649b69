import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { BYTE_ORDER_MARK, inChunks } from "../csv";
import type { RecordedDraw } from "@/lib/record/history";
import type { Subject } from "../model/subject";
import { findCallInForce, isPrivileged, joinNotes, nameReviewer } from "./tables";

const DELIMITER = "\x14";
const QUOTE = "þ";
const LINE_BREAK_SIGN = "®";

function writeRecord(cells: readonly string[]): string {
  const quoted = cells.map((cell) => QUOTE + cell.replaceAll(QUOTE, QUOTE + QUOTE) + QUOTE);
  return `${quoted.join(DELIMITER)}\r\n`;
}

function flatten(text: string): string {
  return text.replace(/\r\n?|\n/g, LINE_BREAK_SIGN).replace(/\p{Control}/gu, " ");
}

/** A Concordance load file of the decided draws, to overlay on the review platform by document id. */
export function streamOverlay(subject: Subject): AsyncGenerator<string> {
  const { record, history } = subject;
  const yesOrNo = (value: boolean | undefined): string => (value ? "Yes" : "No");
  const fields: Record<string, (draw: RecordedDraw) => string> = {
    "Tallymark Decision": ({ outcome }) => OUTCOME_LABELS[outcome!],
    "Tallymark Tags": ({ resolved }) => resolved.tags.join(";"),
    "Tallymark Reviewer": (draw) => nameReviewer(subject, findCallInForce(draw)) ?? "",
    "Tallymark Decided At": (draw) => findCallInForce(draw)?.at ?? "",
    "Tallymark Simulated": (draw) => yesOrNo(findCallInForce(draw)?.simulated),
    "Tallymark Count": () => record.countId,
    ...(record.confidential && {
      "Tallymark Privileged": (draw) => yesOrNo(isPrivileged(subject, draw)),
      "Tallymark Note": (draw) => joinNotes(subject, draw),
    }),
  };
  function* records(): Generator<string> {
    yield BYTE_ORDER_MARK + writeRecord(["Control Number", ...Object.keys(fields)]);
    for (const draw of history.draws) {
      if (draw.outcome === null) continue;
      const values = Object.values(fields).map((read) => flatten(read(draw)));
      yield writeRecord([record.documentIds.get(draw.index)!, ...values]);
    }
  }
  return inChunks(records());
}
