import { listChangedReviews } from "@/lib/record/changed-calls";
import type { Agreement, Measure } from "@/lib/sampling/quality";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { measureReviewers, writeKappa } from "../measure-reviewers";
import type { Fact } from "../report";
import type { Subject } from "../subject";
import { formatDecimal, listDraws, withAside, writeFigures } from "../wording";

export function listAgreement({ history, overturns }: Subject): Fact[] {
  const { original, standing } = measureReviewers(history);
  if (!original.raw)
    return [{ label: "Second reviews", value: "None, so agreement between reviewers was not measured" }];
  const write = ({ value, lower, upper }: Measure, format: (figure: number) => string): string =>
    `${format(value)} (${formatPercent(history.plan.confidence)} interval ${format(lower)} to ${format(upper)})`;
  const tally = ({ pairs, agreed }: Agreement): string =>
    `${formatInteger(pairs)}, of which ${formatInteger(agreed)} agreed with the first`;
  const changed = listChangedReviews(history, "second");
  return [
    { label: "Second reviews", value: tally(original) },
    { label: "Agreement", value: write(original.raw, (share) => formatPercent(share)) },
    {
      label: "Cohen’s kappa",
      value: original.kappa
        ? write(original.kappa, (figure) => formatDecimal(figure, 2))
        : "Undefined, because every call was the same",
    },
    ...(changed.length > 0
      ? [
          {
            label: "Second reviews changed",
            value: withAside(formatInteger(changed.length), `Draws: ${listDraws(changed)}`),
          },
        ]
      : []),
    ...(standing?.raw
      ? [
          {
            label: "After later changes",
            value: `${tally(standing)}; agreement ${formatPercent(standing.raw.value)}, kappa ${writeKappa(standing)}`,
          },
        ]
      : []),
    ...(overturns
      ? [
          {
            label: "If all had a second review",
            value: withAside(
              `${writeFigures(overturns.ifAllChecked, history.populationSize)} relevant documents`,
              "Projected from the second reviews, taking each ruling, or else the second call, as right. The range is that of the projection alone.",
            ),
          },
        ]
      : []),
  ];
}

export function listOverturns({ history: { draws } }: Subject): Fact[] {
  const changes = new Map<string, number>();
  for (const { resolved, outcome } of draws) {
    if (!resolved.first?.outcome || !outcome || resolved.first.outcome === outcome) continue;
    const change = [resolved.first.outcome, outcome]
      .map((call) => OUTCOME_LABELS[call].toLowerCase())
      .join(" to ");
    changes.set(change, (changes.get(change) ?? 0) + 1);
  }
  const lines = [...changes].map(([change, count]) => ({
    text: `${formatQuantity(count, "first call")} from ${change}`,
  }));
  const disputes = draws.filter(({ resolved }) => resolved.dispute).length;
  const waiting = draws.filter(({ resolved }) => resolved.awaitsSecondReview).length;
  const outstanding = `${formatQuantity(waiting, "second review")} and ${formatQuantity(disputes, "ruling")}`;
  return [
    ...(lines.length > 0 ? [{ label: "Overturned by a ruling", value: lines }] : []),
    ...(disputes + waiting > 0 ? [{ label: "Outstanding", value: outstanding }] : []),
  ];
}
