import { formatQuantity } from "@/lib/text/format";
import { FIRST_PREVIOUS_HASH, hashLink } from "@/lib/record/chain";
import type { RecordedEvent } from "@/lib/record/events";
import { type Evidence, type Finding, nameDraw } from "./check";

function describeEvent(evidence: Evidence, event: RecordedEvent): string {
  if (event.type === "round.drawn") return `the drawing of round ${event.data.design.number}`;
  if (event.type !== "decision.recorded") return event.type;
  const draw = evidence.history.draws.find(({ id }) => id === event.data.drawId);
  return draw ? `a decision on ${nameDraw(evidence, draw)}` : "a decision";
}

function findGaps(events: readonly RecordedEvent[]): string[] {
  const numbers = events.map(({ sequence }) => sequence).sort((left, right) => left - right);
  return numbers.flatMap((number, at) => {
    const expected = (numbers[at - 1] ?? 0) + 1;
    if (number === expected) return [];
    if (number < expected) return [`Event ${number} appears more than once.`];
    return [
      number === expected + 1
        ? `Event ${expected} is missing: it was dropped from the log.`
        : `Events ${expected} to ${number - 1} are missing: they were dropped from the log.`,
    ];
  });
}

export function checkChain(evidence: Evidence): Finding {
  const { events, bundle } = evidence;
  const hashes = new Map([
    [0, FIRST_PREVIOUS_HASH],
    ...events.map(({ sequence, hash }) => [sequence, hash] as const),
  ]);
  const problems = findGaps(events);
  events.forEach((event, at) => {
    const { sequence, previousHash, chain } = event;
    const before = events[at - 1]?.sequence ?? 0;
    if (sequence < before)
      problems.push(`The events are out of order: event ${sequence} comes after event ${before}.`);
    if (chain !== `count:${bundle.manifest.countId}`)
      problems.push(`Event ${sequence} belongs to another count.`);
    if (hashLink(event) !== event.hash) {
      problems.push(
        `Event ${sequence}, ${describeEvent(evidence, event)}, was altered: it does not match its hash.`,
      );
    } else if ((hashes.get(sequence - 1) ?? previousHash) !== previousHash) {
      problems.push(
        `Event ${sequence} does not follow from event ${sequence - 1}: one of the two was replaced.`,
      );
    }
  });
  if (!events.some(({ hash }) => hash === bundle.manifest.lastEventHash)) {
    problems.push("The last event that the manifest names is missing: it was dropped or replaced.");
  } else if (events.at(-1)?.hash !== bundle.manifest.lastEventHash) {
    problems.push("The log goes on after the last event that the manifest names.");
  }
  return {
    problems,
    confirmed: `Its ${formatQuantity(events.length, "event")} are numbered without a gap, and each matches its hash and holds that of the one before.`,
  };
}
