import { PRODUCED } from "@/lib/sampling/validation";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import type { RecordedDecision, RecordedDraw } from "@/lib/record/history";
import type { Block, Passage, Row, Section } from "../report";
import type { Subject } from "../subject";
import { findPile } from "../validation/study-validation";
import { isolate, NOTHING, paragraph } from "../wording";

const KIND_LABELS = { second: "Second", ruling: "Ruling", late: "Late", check: "Check" };

const PROBABILITY = new Intl.NumberFormat("en-US", {
  minimumSignificantDigits: 3,
  maximumSignificantDigits: 3,
});

function describeDecision({ record, reviewers }: Subject, decision: RecordedDecision): Passage[] {
  const { kind, outcome, reviewerId, at, tags, simulated, instructionsVersion } = decision;
  const call = outcome ? OUTCOME_LABELS[outcome] : "Withdrawn";
  const name = isolate(reviewers.get(reviewerId)!.name);
  const what = kind === "first" ? call : `${KIND_LABELS[kind]}: ${call.toLowerCase()}`;
  const marks = [
    decision.role === "manager" && "manager",
    simulated && !/simulated/i.test(name) && "simulated",
  ].filter(Boolean);
  const who = marks.length > 0 ? `${name} (${marks.join(", ")})` : name;
  const when = `${at.slice(0, 10)} ${at.slice(11, 16)}${instructionsVersion > 1 ? ` · v${instructionsVersion}` : ""}`;
  const tagged = tags.length > 0 ? [{ text: `Tags: ${tags.map(isolate).join(", ")}` }] : [];
  // A shareable row has no subject under its id, so each decision takes one line.
  if (!record.confidential) return [{ text: `${what} · ${who} · ${when}` }, ...tagged];
  const remark = record.confidential.remarks.get(decision.id);
  return [
    { text: `${what} · ${who}` },
    { text: when, tone: "muted" },
    ...tagged,
    ...(remark?.privileged ? [{ text: "Flagged as privileged", tone: "strong" } as const] : []),
    ...(remark?.note ? [{ text: remark.note, tone: "quoted" } as const] : []),
  ];
}

/** What was done with each draw besides deciding it, by the draw's id. */
function listMoves({ events, reviewers }: Subject): Map<string, { sequence: number; lines: Passage[] }[]> {
  const name = (id: string): string => isolate(reviewers.get(id)?.name ?? "a member who made no call");
  const moves: ReturnType<typeof listMoves> = new Map();
  for (const { type, data, sequence } of events) {
    if (type !== "draw.reassigned" && type !== "draw.released") continue;
    const text = "toId" in data ? `Reassigned to ${name(data.toId)}` : `Taken from ${name(data.fromId)}`;
    moves.set(data.drawId, [
      ...(moves.get(data.drawId) ?? []),
      { sequence, lines: [{ text, tone: "muted" }] },
    ]);
  }
  return moves;
}

function describeDraw(subject: Subject, draw: RecordedDraw, moves: ReturnType<typeof listMoves>): Row {
  const story = draw.decisions
    .map((decision) => ({ sequence: decision.sequence, lines: describeDecision(subject, decision) }))
    .concat(moves.get(draw.id) ?? [])
    .sort((left, right) => left.sequence - right.sequence)
    .flatMap(({ lines }) => lines);
  if (subject.record.confidential?.privilegedQuestions.has(draw.id)) {
    story.push({ text: "Flagged as privileged in a question to the manager", tone: "strong" });
  }
  const { documentIds, confidential } = subject.record;
  const title = confidential?.titles.get(draw.index);
  const call: Passage = draw.outcome
    ? { text: OUTCOME_LABELS[draw.outcome], tone: draw.outcome === "relevant" ? "strong" : undefined }
    : { text: "Open", tone: "muted" };
  return {
    cells: [
      formatInteger(draw.number),
      [{ text: documentIds.get(draw.index)! }, ...(title ? [{ text: title, tone: "muted" } as const] : [])],
      ...(subject.validation ? [findPile(subject.history, draw) === PRODUCED ? "Produced" : "Withheld"] : []),
      String(draw.stratum + 1),
      PROBABILITY.format(draw.probability),
      [call],
      story.length > 0 ? story : NOTHING,
    ],
  };
}

function listOpenDraws({ history, record }: Subject): Block[] {
  const facts = history.rounds.flatMap(({ number, draws }) => {
    const open = draws.filter(({ outcome }) => outcome === null);
    const value = open.map(({ index }) => isolate(record.documentIds.get(index)!)).join(", ");
    return open.length > 0 ? [{ label: `Round ${number}: ${formatInteger(open.length)} open`, value }] : [];
  });
  return facts.length > 0
    ? [
        { type: "heading", text: "Open draws" },
        { type: "facts", facts },
      ]
    : [];
}

export function drawsSection(subject: Subject): Section {
  const { rounds } = subject.history;
  const section = { id: "draws", title: "Drawn documents" };
  if (rounds.length === 0) return { ...section, blocks: [paragraph("No document has been drawn.")] };
  const moves = listMoves(subject);
  const rows = rounds.flatMap(({ number, draws }): Row[] =>
    draws.length > 0
      ? [
          { kind: "group", cells: [`Round ${number} · ${formatQuantity(draws.length, "document")}`] },
          ...draws.map((draw) => describeDraw(subject, draw, moves)),
        ]
      : [],
  );
  const longestId = Math.max(...[...subject.record.documentIds.values()].map(({ length }) => length));
  const widest = subject.validation ? 112 : 142;
  const idWidth = subject.record.confidential ? widest : Math.min(widest, Math.max(56, longestId * 5.2));
  return {
    ...section,
    blocks: [
      paragraph(
        "Every drawn document is listed in the drawn order; none was dropped or replaced.",
        "Its probability is its chance of selection in its round, given the rounds before.",
        rounds.some(({ selection }) => selection === "weighted") &&
          "In a weighted round, it is the chance at that one draw.",
        "Decisions are never edited, only superseded. Times are in UTC.",
        !!subject.checks?.made && "A check corrects the estimate, and leaves the call in force as it is.",
        !!subject.record.withoutTags && "Each document’s tags are left out of this edition.",
        subject.history.decisions.some(({ kind }) => kind === "late") &&
          "A late call came in after its draw had passed to someone else.",
        subject.history.decisions.some(({ instructionsVersion }) => instructionsVersion > 1) &&
          "A mark such as “v2” gives the version of the instructions, if it was not the first.",
      ),
      ...listOpenDraws(subject),
      {
        type: "table",
        caption: "Each drawn document, with its selection probability and its decisions.",
        columns: [
          { header: "Draw", width: 24, numeric: true },
          { header: "Document", width: idWidth },
          ...(subject.validation ? [{ header: "Pile", width: 40 }] : []),
          { header: "Stratum", width: 29, numeric: true },
          { header: "Probability", width: 39, numeric: true },
          { header: "Call in force", width: 55 },
          { header: "Decisions, oldest first", width: (subject.validation ? 222 : 268) - idWidth },
        ],
        rows,
      },
    ],
  };
}
