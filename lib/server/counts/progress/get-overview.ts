import { equivalentRandomSample } from "@/lib/sampling/equivalent-random-sample";
import { countOpen } from "@/lib/sampling/count-state";
import { estimateHistory } from "@/lib/sampling/estimate-history";
import { forecastReviews } from "@/lib/sampling/forecast-reviews";
import { getDesign } from "@/lib/sampling/methods";
import { estimateIfUnreviewableRelevant } from "@/lib/sampling/quality";
import { prepared } from "@/lib/server/db/sql/prepared";
import { countTrueRelevant } from "@/lib/server/demo/count-true-relevant";
import { AppError } from "@/lib/server/errors/app-error";
import { can } from "@/lib/server/matters/permissions";
import { countOutstanding } from "./count-outstanding";
import { type CountViewer, readCount } from "./get-count";
import type { StoredRound, StoredState } from "../load-count-state";
import { hasEnded } from "../lock-count";
import { measurePace, type ReviewerPace } from "./measure-pace";
import type { CountOverview, RoundOverview } from "../schemas";

const HISTORY_POINTS = 40;

function describeRound(
  { number, role, trainedOn, strata, draws }: StoredRound,
  histogram: RoundOverview["histogram"],
): RoundOverview {
  const tallies = strata.map(({ name = null, size, scoreBand = null }) => ({
    name,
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

/** Everything on the count page. */
export async function getOverview(viewer: CountViewer): Promise<CountOverview> {
  const { countId, role } = viewer;
  const { detail, count, state } = await readCount(viewer);
  if (!state) throw new AppError("forbidden", "This count is blind. Ask a case manager for its result.");
  const [team, outstanding, histograms] = await Promise.all([
    measurePace(countId),
    countOutstanding(prepared, countId),
    prepared.$queryRaw<Pick<RoundOverview, "histogram">[]>`
      SELECT histogram FROM "Round" WHERE "countId" = ${countId}::uuid ORDER BY number`,
  ]);
  const { result, populationSize, plan } = detail;
  const cannotReview = state.rounds
    .flatMap(({ draws }) => draws)
    .filter(({ outcome }) => outcome === "cannot_review").length;
  const isOpen = !hasEnded(count);
  return {
    count: detail,
    history: result ? estimateHistory(state, HISTORY_POINTS) : [],
    rounds: state.rounds.map((round, index) => describeRound(round, histograms[index].histogram)),
    cannotReview,
    ifUnreviewableRelevant: result && cannotReview > 0 ? estimateIfUnreviewableRelevant(state) : null,
    randomSampleReviews:
      result && equivalentRandomSample({ populationSize, estimate: result, confidence: plan.confidence }),
    forecast: isOpen ? forecastWork(state, count.fullyDrawn, team) : null,
    team: team.map(({ name, reviews, perHour, isActive, simulatedReviews }, index) => ({
      // Observers get what the shareable report has, which names no reviewer.
      name: can(role, "matter:manage") || simulatedReviews > 0 ? name : `Reviewer ${index + 1}`,
      reviews,
      perHour,
      isActive: isActive && isOpen,
    })),
    outstanding,
    canFinish: isOpen && count.fullyDrawn && Object.values(outstanding).every((left) => left === 0),
    missesMargin: isOpen && count.fullyDrawn && !count.stoppedEarly && !count.checkDesign && countOpen(state) === 0 && getDesign(plan).readiness(state) === "ready",
    designError: count.designError,
    simulatedReviews: team.reduce((total, { simulatedReviews }) => total + simulatedReviews, 0),
    demo: detail.isDemo ? { simulating: count.simulating, trueCount: await countTrueRelevant(count) } : null,
  };
}
