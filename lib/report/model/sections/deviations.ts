import { formatDate, formatDateTime, formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import type { SharedContext } from "../../context";
import type { RecordedEvent } from "@/lib/record/events";
import type { Block, Content, Row, Section } from "../report";
import type { Subject } from "../subject";
import { describeSize, paragraph, quote, withAside, writeResult } from "../wording";

type OtherCount = SharedContext["otherCounts"][number];

function describeChange(event: RecordedEvent): string | null {
  switch (event.type) {
    case "count.extended": {
      const { from, to, precision } = event.data;
      return `Extended from ${formatQuantity(from, "review")} to ${describeSize({ budget: to, precision })}`;
    }
    case "count.stopped_early":
      return `Stopped early, with ${formatQuantity(event.data.drawn, "document")} drawn`;
    case "count.instructions_changed":
      return `Instructions changed to version ${event.data.version}`;
    case "second_reviews.waived":
      return `${formatQuantity(event.data.drawIds.length, "second review")} waived`;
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

function tabulateChanges({ record, history }: Subject): Block[] {
  const rows = record.events.flatMap((event): Row[] => {
    const change = describeChange(event);
    if (!change || !("reason" in event.data)) return [];
    const name = record.confidential?.people[event.actorId ?? ""];
    const reviewed = history.draws.filter(({ decisions }) => decisions[0]?.sequence < event.sequence).length;
    const when = formatDateTime(event.at);
    return [
      { cells: [name ? withAside(when, name) : when, formatInteger(reviewed), change, event.data.reason] },
    ];
  });
  if (rows.length === 0) {
    return [paragraph("There was no extension, early stop, pause or change of instructions.")];
  }
  const isSteered = record.events.some(
    ({ type }) => type === "count.extended" || type === "count.stopped_early",
  );
  const columns = [
    { header: "When", width: 104 },
    { header: "Reviewed by then", width: 42, numeric: true },
    { header: "Change", width: 126 },
    { header: "Reason given", width: 160 },
  ];
  return [
    paragraph(
      "Each change of course was logged with its reason when it was made.",
      isSteered &&
        "Case managers can see the running estimate. A choice to stop or to go on that depends on it can bias the result, and the interval does not allow for that.",
    ),
    { type: "table", caption: "Changes after the plan was fixed.", columns, rows },
  ];
}

function describeOutcome({ status, result, reason, populationSize }: OtherCount): Content {
  if (status === "abandoned") return reason ? withAside("Abandoned", quote(reason)) : "Abandoned";
  if (!result) return status === "paused" ? "Paused" : "Running";
  const { count, interval } = writeResult(result, populationSize);
  return withAside(`Final: ${count} relevant`, `${formatPercent(result.confidence)} interval ${interval}`);
}

function tabulateOtherCounts({ record, history }: Subject): Block {
  const { otherCounts } = record.context;
  const asOf = history.status === "running" ? "" : "When this count ended, ";
  if (otherCounts.length === 0) {
    return paragraph(
      `${asOf}${asOf ? "no other count had" : "No other count has"} been begun in this matter over any of the same documents.`,
    );
  }
  return {
    type: "table",
    caption: `Every other count begun in this matter over any of the same documents${asOf && ", as it stood when this one ended"}.`,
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
        describeOutcome(other),
      ],
    })),
  };
}

export function deviationsSection(subject: Subject): Section {
  return {
    id: "deviations",
    title: "Deviations and other counts",
    blocks: [...tabulateChanges(subject), tabulateOtherCounts(subject)],
  };
}
