import { type CallPair, type Measure, measureAgreement } from "@/lib/sampling/quality";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import type { RecordedDraw } from "@/lib/record/history";
import type { Block, Content, Fact, Row, Section } from "../report";
import type { Subject } from "../subject";
import { formatDecimal, paragraph, withAside } from "../wording";

function isOverturned({ resolved: { first, outcome } }: RecordedDraw): boolean {
  return first !== null && first.outcome !== outcome;
}

function tabulateReviewers({ history, reviewers }: Subject): Block {
  const { draws, decisions } = history;
  function tallyWork(isTheirs: (reviewerId: string | undefined) => boolean): string[] {
    const firsts = draws.filter(({ resolved }) => isTheirs(resolved.first?.reviewerId));
    return [
      firsts,
      firsts.filter(({ resolved }) => resolved.first?.outcome === "relevant"),
      firsts.filter(isOverturned),
      draws.filter(({ resolved }) => isTheirs(resolved.second?.reviewerId)),
      draws.filter(({ resolved }) => isTheirs(resolved.ruling?.reviewerId)),
    ].map(({ length }) => formatInteger(length));
  }
  const rows: Row[] = [...reviewers.values()].map(({ id, name, alias }) => {
    const isSimulated = decisions.some((decision) => decision.reviewerId === id && decision.simulated);
    const aside = [
      name !== alias && `${alias} in the shareable edition`,
      isSimulated && "Simulated, not a person",
    ];
    const label: Content = aside.some(Boolean) ? withAside(name, aside.filter(Boolean).join(" · ")) : name;
    return { cells: [label, ...tallyWork((reviewerId) => reviewerId === id)] };
  });
  if (rows.length > 1) rows.push({ kind: "total", cells: ["All reviewers", ...tallyWork(Boolean)] });
  const headers = ["First reviews", "Called relevant", "Overturned", "Second reviews", "Rulings"];
  return {
    type: "table",
    caption: "Who reviewed.",
    columns: [
      { header: "Reviewer", width: 4.6 },
      ...headers.map((header) => ({ header, width: 1, numeric: true })),
    ],
    rows,
    note: "Calls that their reviewer later withdrew or changed are not counted here; the list of drawn documents shows them.",
  };
}

function listAgreement({ history }: Subject): Fact[] {
  const pairs = history.draws.flatMap(({ resolved: { first, second } }): CallPair[] =>
    first?.outcome && second?.outcome ? [{ first: first.outcome, second: second.outcome }] : [],
  );
  const { confidence } = history.plan;
  const { agreed, raw, kappa } = measureAgreement(pairs, confidence);
  if (!raw)
    return [{ label: "Second reviews", value: "None, so agreement between reviewers was not measured" }];
  const write = ({ value, lower, upper }: Measure, format: (figure: number) => string): string =>
    `${format(value)} (${formatPercent(confidence)} interval ${format(lower)} to ${format(upper)})`;
  return [
    {
      label: "Second reviews",
      value: `${formatInteger(pairs.length)}, of which ${formatInteger(agreed)} agreed with the first`,
    },
    { label: "Agreement", value: write(raw, (share) => formatPercent(share)) },
    {
      label: "Cohen’s kappa",
      value: kappa
        ? write(kappa, (figure) => formatDecimal(figure, 2))
        : "Undefined, because every call was the same",
    },
  ];
}

function listOverturns({ history: { draws } }: Subject): Fact[] {
  const changes = new Map<string, number>();
  for (const { resolved, outcome } of draws.filter(isOverturned)) {
    const change = [resolved.first!.outcome!, outcome!]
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
    { label: "Overturned by a ruling", value: lines.length > 0 ? lines : "None" },
    ...(disputes + waiting > 0 ? [{ label: "Outstanding", value: outstanding }] : []),
  ];
}

export function reviewSection(subject: Subject): Section {
  const { history, reviewers, simulated } = subject;
  return {
    id: "review",
    title: "Reviewers",
    blocks: [
      paragraph(
        simulated > 0 &&
          `The reviews of ${formatQuantity(simulated, "document")} were simulated: a program answered from labels that came with the demonstration’s documents.`,
        "Reviewers got the draws with the strata interleaved, and saw neither a document’s score or stratum nor another person’s call.",
        history.started.data.blind
          ? "The count was blind: people in the role of reviewer could see neither the running estimate nor the strata."
          : "The count was not blind: reviewers could see the running estimate and the strata’s totals.",
        "Case managers could see the estimate, the strata and every call, and could review one stratum at a time.",
      ),
      reviewers.size > 0 ? tabulateReviewers(subject) : paragraph("Nobody has decided a document."),
      { type: "heading", text: "Agreement and overturns" },
      paragraph(
        "A case manager rules on every disagreement. The estimate uses the ruling where there is one, and otherwise the first review.",
      ),
      { type: "facts", facts: [...listAgreement(subject), ...listOverturns(subject)] },
    ],
  };
}
