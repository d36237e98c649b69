import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { BYTE_ORDER_MARK, inChunks } from "../csv";
import type { RecordedDraw } from "@/lib/record/history";
import type { Subject } from "../model/subject";
import { findPile, namePile } from "../model/validation/study-validation";
import { findCallInForce, isPrivileged, joinNotes, nameReviewer } from "./tables";

const DELIMITER = "\x14";
const QUOTE = "þ";
const LINE_BREAK_SIGN = "®";

export function writeRecord(cells: readonly string[]): string {
  const quoted = cells.map((cell) => QUOTE + cell.replaceAll(QUOTE, QUOTE + QUOTE) + QUOTE);
  return `${quoted.join(DELIMITER)}\r\n`;
}

/** A load file cannot escape its sign for a line break, so a real one is spelt out. */
export function flatten(text: string): string {
  return text
    .replaceAll(LINE_BREAK_SIGN, "(R)")
    .replace(/\r\n?|\n/g, LINE_BREAK_SIGN)
    .replace(/\p{Control}/gu, " ");
}

/** Review platforms split choices at ; and nest them at \, with no escape. A tag's own become full-width. */
export function joinTags(tags: readonly string[]): string {
  return tags.map((tag) => tag.replaceAll(";", "；").replaceAll("\\", "＼")).join(";");
}

/** As 05/28/2026 7:11 AM, in UTC. */
export function formatOverlayTime(iso: string): string {
  const [year, month, day, hours, minutes] = new Date(iso).toISOString().split(/\D/);
  return `${month}/${day}/${year} ${Number(hours) % 12 || 12}:${minutes} ${Number(hours) < 12 ? "AM" : "PM"}`;
}

/** A Concordance load file of the decided draws, to overlay on the review platform by document id. */
export function streamOverlay(subject: Subject): AsyncGenerator<string> {
  const { record, history } = subject;
  const yesOrNo = (value: boolean | undefined): string => (value ? "Yes" : "No");
  const fields: Record<string, (draw: RecordedDraw) => string> = {
    "Tallymark Decision": ({ outcome }) => OUTCOME_LABELS[outcome!],
    "Tallymark Tags": ({ resolved }) => joinTags(resolved.tags),
    "Tallymark Reviewer": (draw) => nameReviewer(subject, findCallInForce(draw)) ?? "",
    "Tallymark Decided At": (draw) => {
      const at = findCallInForce(draw)?.at;
      return at ? formatOverlayTime(at) : "";
    },
    "Tallymark Simulated": (draw) => yesOrNo(findCallInForce(draw)?.simulated),
    "Tallymark Count": () => record.countId,
    ...(record.confidential && {
      "Tallymark Privileged": (draw) => yesOrNo(isPrivileged(subject, draw)),
      "Tallymark Note": (draw) => joinNotes(subject, draw),
    }),
    ...(subject.validation && { "Tallymark Pile": (draw) => namePile(history, findPile(history, draw)) }),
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
