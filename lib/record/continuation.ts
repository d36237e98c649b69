/** A count of the documents that came in after an earlier one, and the total that they give together. */
import { sum } from "@/lib/sampling/allocate-sample";
import { combineCounts } from "@/lib/sampling/combine-counts";
import type { CountPart } from "./count-events";
import { correctResult, pickFigures } from "./count-result";
import { eventsOf, type RecordedEvent } from "./events";

type Counted = Pick<CountPart, "populationSize" | "result">;

export type CombinedTotal = CountPart["result"] & {
  populationSize: number;
  /** How many counts it adds up. */
  counts: number;
};

/** What a count logs when it continues the final count with these events: that one, after all that it continued. */
export function continueFrom(events: readonly RecordedEvent[]): CountPart[] {
  const [started] = eventsOf(events, "count.started");
  const [finished] = eventsOf(events, "count.finished");
  if (!finished) throw new Error("Only a final count can be continued.");
  const logged = finished.data.result;
  const result = logged.checked ? correctResult(logged, logged.checked) : logged;
  return [
    ...(started.data.continues ?? []),
    {
      countId: finished.chain.replace(/^count:/, ""),
      lastEventHash: finished.hash,
      finishedAt: finished.at,
      populationSize: started.data.populationSize,
      result: { ...pickFigures(result), interval: result.interval },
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
    counts: counts.length,
  };
}
