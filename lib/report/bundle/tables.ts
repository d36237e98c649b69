/** The files that restate the audit log for a reader. The verifier makes them again and compares. */
import { GENERATOR_NAME } from "@/lib/sampling/random";
import { type CombinedTotal, combineWithEarlier, summarizeFinal } from "@/lib/record/continuation";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import type { History, RecordedRound } from "@/lib/record/history";

type FindDocumentId = (index: number) => string | undefined;

export function tabulateCount(history: History): object {
  const { started, finished, status, plan, populationSize } = history;
  const { question, seedHash, continues } = started.data;
  const result = finished?.data.result ?? null;
  return {
    question,
    status,
    plan,
    populationSize,
    generator: GENERATOR_NAME,
    seedHash,
    result,
    continues,
    total: findTotal(history),
  };
}

function findTotal({ started, finished, draws }: History): CombinedTotal | undefined {
  const { continues, populationSize } = started.data;
  if (!continues || !finished) return undefined;
  return combineWithEarlier(continues, { populationSize, ...summarizeFinal(finished.data.result, draws) });
}

export function tabulateRound({ number, role, selection, sampleSize, strata }: RecordedRound): object {
  return { number, role, selection, sampleSize, strata };
}

export function tabulateDraws({ draws, rounds }: History, findDocumentId: FindDocumentId): object[] {
  return draws.map(({ id, number, round, stratum, index, probability, secondReview, outcome }) => ({
    id,
    number,
    round,
    stratum,
    pile: rounds[round - 1]?.strata[stratum]?.pile,
    index,
    documentId: findDocumentId(index),
    probability,
    secondReview,
    outcome,
  }));
}

/** In the order in which they are served; null until the checks are picked. */
export function tabulateChecks(
  events: readonly RecordedEvent[],
  { draws }: History,
  findDocumentId: FindDocumentId,
): object[] | null {
  const drawsByIndex = new Map(draws.map((draw) => [draw.index, draw]));
  const picks = eventsOf(events, "checks.drawn").at(0)?.data.design.picks;
  if (!picks) return null;
  return picks.map(({ index, chance }) => {
    const draw = drawsByIndex.get(index);
    return {
      id: draw?.id,
      draw: draw?.number,
      index,
      documentId: findDocumentId(index),
      chance,
      call: draw?.outcome,
      check: draw?.resolved.check?.outcome ?? null,
    };
  });
}

export function tabulateDecisions({ decisions }: History): object[] {
  return decisions.map((decision) => {
    const { id, sequence, at, draw, reviewerId, kind, outcome, tags, instructionsVersion, simulated } =
      decision;
    return {
      id,
      event: sequence,
      at,
      draw: draw.number,
      reviewerId,
      kind,
      outcome,
      tags,
      instructionsVersion,
      simulated,
    };
  });
}
