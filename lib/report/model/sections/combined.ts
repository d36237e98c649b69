/** The total of a count and of those that it continues. */
import { type CombinedTotal, combineWithEarlier } from "@/lib/record/continuation";
import { describeFinding } from "@/lib/text/finding";
import { formatDate, formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import type { Block, Row, Section } from "../report";
import { listChain, type Result, type Study } from "../study";
import type { Subject } from "../subject";
import { code, hasInterval, listOf, NOTHING, paragraph, quote, writeFigures, writeResult } from "../wording";

/** The total if every document that could not be reviewed, in any of the counts, were relevant. */
function totalIfRelevant(study: Study): CombinedTotal | null {
  const chain = listChain(study);
  if (!chain.some(({ resultIfRelevant }) => resultIfRelevant)) return null;
  const counts = chain.map(({ history: { populationSize }, result, resultIfRelevant }) => ({
    populationSize,
    result: resultIfRelevant ?? result!,
  }));
  return combineWithEarlier(counts.slice(0, -1), counts.at(-1)!);
}

export function stateTotal(study: Study, total: CombinedTotal): string {
  const { plan, started, populationSize } = study.history;
  const { confidence } = plan;
  const { claim, interval } = describeFinding({ ...total, result: total, confidence });
  const earlier = started.data.continues!.map(
    (part) =>
      `count ${part.countId.slice(0, 8)} of ${formatQuantity(part.populationSize, "document")} (final on ${formatDate(part.finishedAt)})`,
  );
  const otherWay = totalIfRelevant(study);
  return (
    `On the question ${quote(started.data.question)}, ${claim[0].toLowerCase()}${claim.slice(1)} (${interval}). ` +
    `That is the total of ${listOf([...earlier, `this count of ${formatQuantity(populationSize, "further document")}`])}.` +
    (otherWay
      ? ` With “cannot review” taken as relevant throughout, it would be ${writeFigures(otherWay, total.populationSize)}.`
      : "")
  );
}

export function showTotal({ history }: Study, total: CombinedTotal, result: Result): Block {
  const { count, interval } = writeResult(total, total.populationSize);
  const earlierSize = total.populationSize - history.populationSize;
  const earlier = total.estimate - result.estimate;
  return {
    type: "figures",
    figures: [
      {
        label: `Relevant in ${total.counts} counts`,
        value: count,
        detail: `of ${formatInteger(total.populationSize)}`,
      },
      ...(hasInterval(total)
        ? [
            {
              label: `${formatPercent(history.plan.confidence)} interval`,
              value: interval,
              detail: "documents",
            },
          ]
        : []),
      {
        label: "Counted earlier",
        value: writeResult({ ...total, estimate: earlier }, earlierSize).count,
        detail: `of ${formatInteger(earlierSize)}`,
      },
      {
        label: "In this count",
        value: writeResult(result, history.populationSize).count,
        detail: `of ${formatInteger(history.populationSize)}`,
      },
    ],
  };
}

export function combinedSection(subject: Subject): Section[] {
  const { history, total, result, record } = subject;
  const earlier = history.started.data.continues;
  if (!earlier) return [];
  const figures = (each: Result | null, size: number): string[] => {
    if (!each) return [formatInteger(size), NOTHING, NOTHING];
    const { count, interval } = writeResult(each, size);
    return [formatInteger(size), count, hasInterval(each) ? interval : NOTHING];
  };
  const ended = history.finished ? formatDate(history.finished.at) : "Not final";
  const rows: Row[] = [
    ...earlier.map((part) => ({
      cells: [code(part.countId), formatDate(part.finishedAt), ...figures(part.result, part.populationSize)],
    })),
    {
      cells: [
        [...code(record.countId), { text: "This count", tone: "muted" }],
        ended,
        ...figures(result, history.populationSize),
      ],
    },
  ];
  if (total) rows.push({ kind: "total", cells: ["Together", "", ...figures(total, total.populationSize)] });
  const blocks: Block[] = [
    paragraph(
      "This count continues earlier work: it asks the same question of documents that no count before it in the table had covered. The link was logged before its first draw.",
      "The samples are independent, so the estimates add up. On each side, the distances from the estimates to the ends of their intervals add up as squares, and an end then moves outward where a score test for the total calls for it.",
      "The rest of this report is about this count alone. The bundle holds each earlier count’s whole record too, and the verifier checks them all.",
    ),
    {
      type: "table",
      caption: "The counts that make up the total.",
      columns: [
        { header: "Count", width: 4 },
        { header: "Final on", width: 1.3 },
        { header: "Documents", width: 1.1, numeric: true },
        { header: "Relevant", width: 1.1, numeric: true },
        { header: `${formatPercent(history.plan.confidence)} interval`, width: 1.9, numeric: true },
      ],
      rows,
    },
  ];
  return [{ id: "combined", title: "Combined total", blocks }];
}
