/** What reviewers' mistakes did to a count, or could do, in the same words on its page and in its report. */
import type { ErrorEffect, ErrorRate } from "@/lib/sampling/checks";
import { roundFigures } from "./finding";
import { formatInteger, formatPercent } from "./format";

type Rate = Pick<ErrorRate, "checked" | "overturned" | "rate" | "lower" | "upper">;

/** Rounded outward, to a tenth of a percent. */
export function formatRateRange({ lower, upper }: Pick<Rate, "lower" | "upper">): string {
  return `${formatPercent(Math.floor(lower * 1000) / 1000)} to ${formatPercent(Math.ceil(upper * 1000) / 1000)}`;
}

function describeRate(
  { checked, overturned, rate, lower, upper }: Rate,
  verb: string,
  among: string,
): string {
  if (checked === 0 || rate === null) return `The checks cannot say how often reviewers ${verb} ${among}.`;
  if (overturned === 0) {
    return `The checks found no case in which reviewers ${verb} ${among}, though the true share could be up to ${formatPercent(upper)}.`;
  }
  return `Reviewers ${verb} about ${formatPercent(rate)} of the ${among} (${formatRateRange({ lower, upper })}).`;
}

export function describeErrorRates({
  missed,
  falselyFlagged,
}: {
  missed: Rate;
  falselyFlagged: Rate;
}): string {
  return `${describeRate(missed, "missed", "relevant documents")} ${describeRate(falselyFlagged, "wrongly flagged", "documents that are not relevant")}`;
}

/** For a count without checks. */
export function describeErrorEffect(
  effect: Pick<ErrorEffect, "missRate" | "falseRate" | "estimate" | "lower" | "upper" | "explainsEveryCall">,
  populationSize: number,
): string {
  const premise = `If reviewers missed ${formatPercent(effect.missRate)} of the relevant documents and wrongly flagged ${formatPercent(effect.falseRate)} of the rest, as even a good team may,`;
  const { estimate, lower, upper } = roundFigures(effect, populationSize);
  return effect.explainsEveryCall
    ? `${premise} wrong flags alone could account for this count, and the true one could be as low as 0.`
    : `${premise} the true count would be about ${formatInteger(estimate)} (${formatInteger(lower)} to ${formatInteger(upper)}).`;
}
