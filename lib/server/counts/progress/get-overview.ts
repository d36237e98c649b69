import { setImmediate } from "node:timers/promises";
import { combineWithEarlier } from "@/lib/record/continuation";
import {
  type CheckedEstimate,
  estimateCheckedIfUnreviewableRelevant,
  measureErrorEffect,
} from "@/lib/sampling/checks";
import { equivalentRandomSample } from "@/lib/sampling/equivalent-random-sample";
import { countOpen } from "@/lib/sampling/count-state";
import { type HistoryPoint, traceHistory } from "@/lib/sampling/estimate-history";
import { forecastReviews } from "@/lib/sampling/forecast-reviews";
import { getDesign } from "@/lib/sampling/methods";
import { estimateIfUnreviewableRelevant } from "@/lib/sampling/quality";
import { db } from "@/lib/server/db/prisma/client";
import { countTrueRelevant } from "@/lib/server/demo/count-true-relevant";
import { AppError } from "@/lib/server/errors/app-error";
import { can } from "@/lib/server/matters/permissions";
import { countOutstanding } from "./count-outstanding";
import { type CountViewer, readCount } from "./get-count";
import type { StoredRound, StoredState } from "../load-count-state";
import { hasEnded } from "../lock-count";
import { measurePreparation } from "../rounds/measure-preparation";
import { readStart } from "../rounds/read-start";
import { findHoldUps } from "./find-hold-ups";
import { countUnreviewable } from "./summarize-count";
import { measurePace, type ReviewerPace } from "./measure-pace";
import type { CountOverview, RoundOverview } from "../schemas";

const HISTORY_POINTS = 40;

async function drawHistory(state: StoredState): Promise<HistoryPoint[]> {
  const points: HistoryPoint[] = [];
  for (const point of traceHistory(state, HISTORY_POINTS)) {
    points.push(point);
    // All points at once would hold up every decision behind them, twice a second.
    await setImmediate();
  }
  return points;
}

function describeRound(
  { number, role, trainedOn, strata, draws }: StoredRound,
  histogram: RoundOverview["histogram"],
): RoundOverview {
  const tallies = strata.map(({ name = null, pile = null, size, scoreBand = null }) => ({
    name,
    pile,
    size,
    scoreBand,
    drawn: 0,
    reviewed: 0,
    relevant: 0,
  }));
  for (const { stratum, outcome } of draws) {
    tallies[stratum].drawn++;
    if (outcome !== null) tallies[stratum].reviewed++;
    if (outcome === "relevant") tallies[stratum].relevant++;
  }
  return {
    number,
    role,
    trainedOn: trainedOn.length,
    strata: tallies,
    histogram,
  };
}

function forecastWork(
  state: StoredState,
  fullyDrawn: boolean,
  team: ReviewerPace[],
): CountOverview["forecast"] {
  const forecast = fullyDrawn ? { reviewsLeft: countOpen(state), capped: false } : forecastReviews(state);
  const perHour = team.reduce(
    (total, reviewer) => total + (reviewer.isActive ? (reviewer.perHour ?? 0) : 0),
    0,
  );
  return (
    forecast && { ...forecast, secondsLeft: perHour > 0 ? (3600 * forecast.reviewsLeft) / perHour : null }
  );
}

function describeCorrection({
  asCalled,
  missed,
  falselyFlagged,
}: CheckedEstimate): CountOverview["correction"] {
  return { asCalled, missed, falselyFlagged };
}

/** Everything on the count page. */
export async function getOverview(viewer: CountViewer): Promise<CountOverview> {
  const { countId, role } = viewer;
  const { detail, count, state, found } = await readCount(viewer);
  if (!state) throw new AppError("forbidden", "This count is blind. Ask a case manager for its result.");
  const [{ validation, continues }, team, outstanding, histograms] = await Promise.all([
    readStart(countId),
    measurePace(countId),
    countOutstanding(db, countId),
    db.round.findMany({ where: { countId }, select: { histogram: true }, orderBy: { number: "asc" } }),
  ]);
  const { result, populationSize, plan } = detail;
  const checked = found?.checked;
  const cannotReview = countUnreviewable(state, found);
  const ifUnreviewableRelevant = (): CountOverview["ifUnreviewableRelevant"] =>
    checked
      ? estimateCheckedIfUnreviewableRelevant(state, checked.checks)
      : estimateIfUnreviewableRelevant(state);
  // The saving compares like with like: a plain random sample has no checks either. A validation spends its
  // reviews on recall, so the width of its total says nothing of what it saves.
  const asCalled = result && !plan.validation ? { ...result, ...checked?.correction.asCalled } : null;
  const isOpen = !hasEnded(count);
  const isReviewed = isOpen && count.fullyDrawn && Object.values(outstanding).every((left) => left === 0);
  const stage = detail.checks?.stage;
  return {
    count: detail,
    history: result ? await drawHistory(state) : [],
    rounds: state.rounds.map((round, index) =>
      describeRound(round, histograms[index].histogram as RoundOverview["histogram"]),
    ),
    cannotReview,
    ifUnreviewableRelevant: result && cannotReview > 0 ? ifUnreviewableRelevant() : null,
    correction: checked ? describeCorrection(checked.correction) : null,
    ifOrdinaryErrors: result && !checked ? measureErrorEffect(result, populationSize) : null,
    division: validation ? { ...validation, hidesNatives: count.hidesNatives } : null,
    combined:
      continues && result ? combineWithEarlier(continues, { populationSize, result, cannotReview }) : null,
    waitingFor: isOpen ? await findHoldUps(state, result?.reviews ?? 0) : null,
    randomSampleReviews:
      asCalled && equivalentRandomSample({ populationSize, estimate: asCalled, confidence: plan.confidence }),
    forecast: isOpen ? forecastWork(state, count.fullyDrawn, team) : null,
    team: team.map(({ name, reviews, perHour, isActive, simulatedReviews }, index) => ({
      // Observers get what the shareable report has, which names no reviewer.
      name: can(role, "matter:manage") || simulatedReviews > 0 ? name : `Reviewer ${index + 1}`,
      reviews,
      perHour,
      isActive: isActive && isOpen,
    })),
    outstanding,
    canFinish: isReviewed && stage !== "planned" && stage !== "running",
    canStartChecks: isReviewed && stage === "planned",
    missesMargin:
      isReviewed && !count.stoppedEarly && !count.checkDesign && getDesign(plan).readiness(state) === "ready",
    preparedShare: await measurePreparation(count),
    designError: count.designError,
    simulatedReviews: team.reduce((total, { simulatedReviews }) => total + simulatedReviews, 0),
    demo: detail.isDemo ? { simulating: count.simulating, ...(await countTrueRelevant(count)) } : null,
  };
}
