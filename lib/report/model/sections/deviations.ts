import { formatDate, formatDateTime, formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { isSurveyed, type SharedContext } from "../../context";
import type { RecordedEvent } from "@/lib/record/events";
import { describeAnyStop, noteCourse } from "../notes/course";
import { describeOtherMatters, describeOtherPiles, describeOtherRecall } from "../notes/other-counts";
import type { Block, Content, Passage, Row, Section } from "../report";
import { wasSteered } from "../study";
import type { Subject } from "../subject";
import { describeSize, NOTHING, paragraph, quote, withAside, writeFigures, writeResult } from "../wording";

type OtherCount = SharedContext["otherCounts"][number];

function describeChange(event: RecordedEvent, isSamePlan: boolean): string | null {
  switch (event.type) {
    case "count.extended": {
      const { from, to, precision } = event.data;
      if (from === to && precision && isSamePlan)
        return `Went on to ${describeSize({ budget: to, precision })}, as planned`;
      return `Extended from ${formatQuantity(from, "review")} to ${describeSize({ budget: to, precision })}`;
    }
    case "count.stopped_early":
      return `Stopped early, with ${formatQuantity(event.data.drawn, "document")} drawn`;
    case "count.instructions_changed":
      return `Instructions changed to version ${event.data.version}`;
    case "second_reviews.waived":
      return `${formatQuantity(event.data.drawIds.length, "second review")} waived`;
    case "checks.reassigned":
      return `Checkers changed; there are now ${formatInteger(event.data.checkerIds.length)}`;
    case "checks.waived":
      return "Checks waived";
    case "count.settings_changed": {
      const { settings, highlightTerms } = event.data;
      const now = highlightTerms === undefined ? "" : `; there are now ${formatInteger(highlightTerms)}`;
      return settings.includes("highlightTerms") ? `Highlighted terms changed${now}` : null;
    }
    case "count.paused":
      return "Paused";
    case "count.resumed":
      return "Resumed";
    case "count.abandoned":
      return "Abandoned";
    default:
      return null;
  }
}

function tabulateChanges(subject: Subject): Block[] {
  const { record, history, events } = subject;
  let { precision } = history.started.data.plan;
  const rows = events.flatMap((event): Row[] => {
    const before = precision;
    if (event.type === "count.extended") ({ precision } = event.data);
    const change = describeChange(
      event,
      before?.kind === precision?.kind && before?.margin === precision?.margin,
    );
    if (!change) return [];
    const name = record.confidential?.people[event.actorId ?? ""];
    const reviewed = history.draws.filter(({ decisions }) => decisions[0]?.sequence < event.sequence).length;
    const when = formatDateTime(event.at);
    const reason = "reason" in event.data ? event.data.reason : NOTHING;
    return [{ cells: [name ? withAside(when, name) : when, formatInteger(reviewed), change, reason] }];
  });
  if (rows.length === 0) {
    return [
      paragraph("There was no extension, early stop, pause, or change of instructions or highlighted terms."),
    ];
  }
  const columns = [
    { header: "When", width: 104 },
    { header: "Reviewed by then", width: 42, numeric: true },
    { header: "Change", width: 126 },
    { header: "Reason given", width: 160 },
  ];
  return [
    paragraph(
      "Each change of course was logged when it was made.",
      wasSteered(events) &&
        "Case managers can see the running estimate. A choice to stop or to go on that depends on it can bias the result, and the ordinary interval does not allow for that.",
      describeAnyStop(subject),
    ),
    { type: "table", caption: "Changes after the plan was fixed.", columns, rows },
  ];
}

/** A case manager can choose who reviews a document, and so sway its call. */
function describeMoves(subject: Subject): Block[] {
  return noteCourse(subject).flatMap(({ id, text }) => {
    if (id === "reassigned") return paragraph(text, "The list of drawn documents shows each.");
    return id === "matter_moved" ? paragraph(text) : [];
  });
}

function describeOutcome(
  { status, result, showed, onFirstCalls, reason, populationSize, validation }: OtherCount,
  isValidation: boolean,
): Content {
  const figures = result ?? showed;
  const label = { running: "Running", paused: "Paused", final: "Final", abandoned: "Abandoned" }[status];
  const because = [
    validation && `A validation ${describeOtherPiles(validation, isValidation)}`,
    validation?.recall && `Recall ${describeOtherRecall(validation)}`,
    onFirstCalls && `On first calls ${writeFigures(onFirstCalls, populationSize)}`,
    reason && quote(reason),
  ].flatMap((text): Passage[] => (text ? [{ text, tone: "muted" }] : []));
  if (!figures) {
    return [
      ...withAside(
        label,
        showed === null ? "Too few reviews for an estimate" : "Its estimate was not recorded",
      ),
      ...because,
    ];
  }
  const { count, interval } = writeResult(figures, populationSize);
  const claim = result ? `Final: ${count} relevant` : `${label}, showing ${count} relevant`;
  return [...withAside(claim, `${formatPercent(figures.confidence)} interval ${interval}`), ...because];
}

function describeMatching({ context, history }: Subject): Block {
  const isNone = context.otherCounts.length === 0;
  const opening =
    history.status === "running" ? "No other count has" : "When this count ended, no other count had";
  return paragraph(
    isNone && `${opening} been begun in this matter over any of the same documents.`,
    ...(isSurveyed(context)
      ? [
          "Documents are matched by their text, whatever their ids.",
          !!history.started.data.continues &&
            "The documents of the counts that this one continues are included, and those counts are not listed.",
          describeOtherMatters(context) ??
            "No count in another matter on this server was over the same content.",
          "A count in another matter is included, and never named, when a tenth or more of either population is in both.",
        ]
      : [
          "Documents were matched by their ids alone. Counts over the same texts under other ids, or in other matters, were not recorded.",
        ]),
  );
}

function tabulateOtherCounts({ context: { otherCounts }, history }: Subject): Block {
  const asOf = history.status === "running" ? "" : ", as it stood when this one ended";
  return {
    type: "table",
    caption: `Every other count begun in this matter over any of the same documents${asOf}.`,
    columns: [
      { header: "Question", width: 158 },
      { header: "Population", width: 44, numeric: true },
      { header: "In both counts", width: 42, numeric: true },
      { header: "Reviewed", width: 40, numeric: true },
      { header: "Outcome", width: 140 },
    ],
    rows: otherCounts.map((other) => ({
      cells: [
        withAside(
          other.question,
          `${formatDate(other.startedAt)} · ${other.method} · ${other.id.slice(0, 8)}`,
        ),
        ...[other.populationSize, other.sharedDocuments, other.reviewed].map(formatInteger),
        describeOutcome(other, !!history.plan.validation),
      ],
    })),
  };
}

export function deviationsSection(subject: Subject): Section {
  return {
    id: "deviations",
    title: "Deviations and other counts",
    blocks: [
      ...tabulateChanges(subject),
      ...describeMoves(subject),
      { type: "heading", text: "Other counts" },
      describeMatching(subject),
      ...(subject.context.otherCounts.length > 0 ? [tabulateOtherCounts(subject)] : []),
    ],
  };
}
