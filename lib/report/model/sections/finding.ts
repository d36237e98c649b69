import type { Estimate } from "@/lib/sampling/design";
import { describeFinding } from "@/lib/text/finding";
import { formatDate, formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { eventsOf } from "@/lib/record/events";
import { drawInterval } from "../charts/interval-chart";
import type { Block, Section } from "../report";
import type { Subject } from "../subject";
import { hasInterval, listOf, quote, writeResult } from "../wording";

function stateResult({ history }: Subject, result: Estimate): string {
  const { populationSize, plan, started } = history;
  const { claim } = describeFinding({ result, populationSize, confidence: plan.confidence });
  const written = writeResult(result, populationSize);
  const opening = `On the question ${quote(started.data.question)}, ${claim[0].toLowerCase()}${claim.slice(1)}, or ${written.prevalence}.`;
  if (result.interval === "census")
    return `${opening} Every document was reviewed, so the count has no sampling error.`;
  if (result.interval === "none") return `${opening} The method gives no interval, and no guarantee.`;
  return `${opening} The ${formatPercent(plan.confidence)} confidence interval is ${written.interval} documents (${written.prevalenceInterval}).`;
}

function stateBasis({ history, tally }: Subject, result: Estimate): string | null {
  if (result.interval === "census") return null;
  const reviewed = formatQuantity(tally.drawn - tally.open, "document");
  const isAllRandom = history.rounds.every(({ role }) => role !== "uncertainty");
  return (
    `The estimate rests on the review of ${reviewed}, drawn ${isAllRandom ? "at random " : ""}under a plan and a ` +
    `random seed that were fixed on ${formatDate(history.started.at)}, before the first draw; ` +
    `${formatInteger(tally.relevant)} of them ${tally.relevant === 1 ? "was" : "were"} found relevant.`
  );
}

function stateUnreviewable({ history, tally, resultIfRelevant }: Subject): string | null {
  if (!resultIfRelevant) return null;
  const written = writeResult(resultIfRelevant, history.populationSize);
  const interval = hasInterval(resultIfRelevant) ? ` (${written.interval})` : "";
  const [verb, condition] = tally.cannotReview === 1 ? ["counts", "it"] : ["count", "they"];
  return (
    `Reviewers could not review ${formatQuantity(tally.cannotReview, "document")}, which ${verb} as not relevant; ` +
    `if ${condition} were relevant, the figure would be ${written.count}${interval}.`
  );
}

/** What a reader of this paragraph alone would otherwise be misled about. */
function stateDeviations({ record }: Subject): string[] {
  const changes = [
    eventsOf(record.events, "count.extended").length > 0 && "the sample was extended",
    eventsOf(record.events, "count.stopped_early").length > 0 && "the drawing was stopped early",
    eventsOf(record.events, "count.instructions_changed").length > 0 && "the instructions were changed",
  ].filter((change) => change !== false);
  const others = record.context.otherCounts.length;
  const otherCounts = others === 1 ? "One other count was" : `${formatInteger(others)} other counts were`;
  return [
    ...(changes.length > 0 ? [`After the start, ${listOf(changes)}.`] : []),
    ...(others > 0 ? [`${otherCounts} begun over some or all of the same documents.`] : []),
  ];
}

function stateWarnings({ history, tally, simulated }: Subject): string[] {
  const open = `${formatInteger(tally.open)} of ${formatQuantity(tally.drawn, "drawn document")} ${tally.open === 1 ? "has" : "have"} no decision yet`;
  return [
    simulated > 0 &&
      `This is a demonstration: the reviews of ${formatQuantity(simulated, "document")} were simulated, not made by a person.`,
    history.status === "running" &&
      `This finding is provisional: the count is not finished${tally.open > 0 ? `, and ${open}` : ""}.`,
  ].filter((warning) => warning !== false);
}

/** One plain paragraph, fit to paste into a declaration. */
export function writeFinding(subject: Subject): string {
  const { history, result, tally } = subject;
  const question = quote(history.started.data.question);
  const reviews = formatQuantity(tally.drawn - tally.open, "review");
  const population = formatQuantity(history.populationSize, "document");
  const body = result
    ? [
        stateResult(subject, result),
        stateBasis(subject, result),
        stateUnreviewable(subject),
        ...stateDeviations(subject),
        hasInterval(result)
          ? "The interval covers sampling error only, not error by reviewers."
          : "The figure does not allow for error by reviewers.",
      ]
    : [
        history.status === "abandoned"
          ? `The count of ${population} on the question ${question} was abandoned after ${reviews}, and has no result.`
          : `On the question ${question}, there is no estimate for the ${population} yet, after ${reviews}.`,
      ];
  return [...stateWarnings(subject), ...body].filter(Boolean).join(" ");
}

function showFigures(subject: Subject, result: Estimate): Block[] {
  const { history, tally } = subject;
  const written = writeResult(result, history.populationSize);
  const level = `${formatPercent(history.plan.confidence)} interval`;
  const isRanged = hasInterval(result);
  const figures = [
    {
      label: "Relevant documents",
      value: written.count,
      detail: `of ${formatInteger(history.populationSize)}`,
    },
    ...(isRanged ? [{ label: level, value: written.interval, detail: "documents" }] : []),
    {
      label: "Prevalence",
      value: written.prevalence,
      detail: isRanged ? written.prevalenceInterval : "of the population",
    },
    {
      label: "Reviewed",
      value: formatInteger(tally.drawn - tally.open),
      detail: `${formatInteger(tally.relevant)} found relevant`,
    },
  ];
  if (!isRanged) return [{ type: "figures", figures }];
  const caption = `The estimate and its ${level}, in relevant documents.`;
  return [
    { type: "figures", figures },
    { type: "chart", caption, drawing: drawInterval(result, history.populationSize) },
  ];
}

export function findingSection(subject: Subject): Section {
  const figures = subject.result ? showFigures(subject, subject.result) : [];
  return {
    id: "finding",
    title: "Finding",
    blocks: [{ type: "finding", text: writeFinding(subject) }, ...figures],
  };
}
