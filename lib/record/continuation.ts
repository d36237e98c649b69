/** A count of the documents that came in after an earlier one, and the total that they give together. */
import { sum } from "@/lib/sampling/allocate-sample";
import { combineCounts } from "@/lib/sampling/combine-counts";
import type { Draw } from "@/lib/sampling/design";
import type { CountPart, LoggedResult } from "./count-events";
import { correctResult, pickFigures } from "./count-result";
import type { RecordedEvent } from "./events";
import { readHistory } from "./history";

type Counted = Pick<CountPart, "populationSize" | "result"> & { cannotReview?: number };

export type CombinedTotal = CountPart["result"] & {
  populationSize: number;
  cannotReview: number;
  /** How many counts it adds up. */
  counts: number;
};

/** What a final count brings to a total. */
export function summarizeFinal(
  logged: LoggedResult,
  draws: readonly Draw[],
): Pick<CountPart, "result" | "cannotReview"> {
  const result = logged.checked ? correctResult(logged, logged.checked) : logged;
  return {
    result: { ...pickFigures(result), interval: result.interval },
    cannotReview: draws.filter(({ outcome }) => outcome === "cannot_review").length,
  };
}

/** What a count logs when it continues the final count with these events: that one, after all that it continued. */
export function continueFrom(events: readonly RecordedEvent[]): CountPart[] {
  const { started, finished, draws } = readHistory(events);
  if (!finished) throw new Error("Only a final count can be continued.");
  return [
    ...(started.data.continues ?? []),
    {
      countId: finished.chain.replace(/^count:/, ""),
      lastEventHash: finished.hash,
      finishedAt: finished.at,
      populationSize: started.data.populationSize,
      ...summarizeFinal(finished.data.result, draws),
    },
  ];
}

export function combineWithEarlier(earlier: readonly Counted[], latest: Counted): CombinedTotal {
  const counts = [...earlier, latest];
  const results = counts.map(({ result }) => result);
  return {
    ...combineCounts(results),
    interval: results.every(({ interval }) => interval === "census") ? "census" : "score",
    populationSize: sum(counts.map(({ populationSize }) => populationSize)),
    cannotReview: sum(counts.map(({ cannotReview = 0 }) => cannotReview)),
    counts: counts.length,
  };
}
