/** Each estimates the objects that were undrawn when a phase began, from the rounds of that phase. */
import { sum } from "../allocate-sample";
import { tallyRun, tallyStratumRuns } from "../count-state";
import type { Cell, Draw, Estimate, Plan, Round } from "../design";
import { exactInterval } from "../proportion-intervals";
import { scoreInterval } from "../score-interval";
import {
  type MeanSample,
  normalMeanInterval,
  scoreMeanInterval,
  tInterval,
  usesPaperInterval,
} from "./intervals";

export type PhaseEstimate = Omit<Estimate, "estimate">;

/** Null until enough is reviewed. A cell pools a stratum's rounds, and bears the number of the first. */
export function estimatePhase(rounds: readonly Round[], plan: Plan): PhaseEstimate | null {
  const [first] = rounds;
  if (first.selection === "stratified") return estimateStratified(rounds, plan);
  const draws = rounds.flatMap((round) => round.draws);
  const run = draws.slice(0, tallyRun(draws).sampled);
  if (run.length < Math.min(2, draws.length)) return null;
  return first.selection === "weighted"
    ? estimateDesRaj(first, run, plan)
    : estimateCorrected(first, run, plan);
}

function estimateStratified(rounds: readonly Round[], plan: Plan): PhaseEstimate | null {
  const { number, strata } = rounds[0];
  const runs = tallyStratumRuns({ strata, draws: rounds.flatMap(({ draws }) => draws) });
  if (strata.some(({ sampleSize }, at) => runs[at].sampled < Math.min(2, sampleSize))) return null;
  const cells = strata.map(({ size }, stratum): Cell => {
    const { sampled, relevant } = runs[stratum];
    return {
      round: number,
      stratum,
      size,
      weight: 1,
      sampled,
      relevant,
      contribution: (size * relevant) / sampled,
    };
  });
  const figures = { known: 0, cells, reviews: sum(cells.map(({ sampled }) => sampled)) };
  const { confidence } = plan;
  if (usesPaperInterval(plan)) return { ...figures, ...tInterval(cells, confidence), interval: "t" };
  if (cells.length === 1)
    return { ...figures, ...exactInterval({ ...cells[0], confidence }), interval: "exact" };
  const { lower, upper } = scoreInterval({ known: 0, cells, confidence, guardSkew: true });
  return { ...figures, lower, upper, interval: "score" };
}

/** Cells for a sample drawn across strata, in which a relevant draw stands for `weigh` objects. */
function listCells(round: Round, run: readonly Draw[], weigh: (step: number) => number): Cell[] {
  const tallies = round.strata.map(() => ({ sampled: 0, relevant: 0, contribution: 0, everyDraw: 0 }));
  run.forEach(({ stratum, outcome }, step) => {
    const tally = tallies[stratum];
    tally.sampled++;
    tally.everyDraw += weigh(step);
    if (outcome !== "relevant") return;
    tally.relevant++;
    tally.contribution += weigh(step);
  });
  return tallies.flatMap(({ sampled, relevant, contribution, everyDraw }, stratum) => {
    const { size } = round.strata[stratum];
    // Whatever makes the contribution weight × size × relevant / sampled, as in every other design.
    const weight = (relevant > 0 ? (contribution * sampled) / relevant : everyDraw) / size;
    return sampled > 0
      ? [{ round: round.number, stratum, size, weight, sampled, relevant, contribution }]
      : [];
  });
}

/** Des Raj: each step estimates the total as the relevant objects before it, plus its own over its chance. */
function estimateDesRaj(round: Round, run: readonly Draw[], plan: Plan): PhaseEstimate {
  const measures = round.strata.map(({ measure = 1 }) => measure);
  const leastMeasure = Math.min(...measures);
  const range = { lower: 0, upper: 0 };
  let found = 0;
  const values = run.map(({ stratum, probability, outcome }) => {
    range.lower += found / run.length;
    range.upper += (found + measures[stratum] / leastMeasure / probability) / run.length;
    return outcome === "relevant" ? found++ + 1 / probability : found;
  });
  const sample = { values, range, unsampledShare: 1, confidence: plan.confidence };
  const cells = listCells(
    round,
    run,
    (step) => (1 / run[step].probability + run.length - 1 - step) / run.length,
  );
  return { known: 0, cells, reviews: run.length, ...boundMean(sample, plan, "des-raj") };
}

/** The classifier's count, less its mean error in a simple random sample. `known` holds the classifier's part. */
function estimateCorrected(round: Round, run: readonly Draw[], plan: Plan): PhaseEstimate {
  const calls = round.strata.map(({ measure = 0 }) => measure);
  const size = sum(round.strata.map((stratum) => stratum.size));
  const predicted = sum(round.strata.map((stratum, at) => stratum.size * calls[at]));
  const sample = {
    values: run.map(
      ({ stratum, outcome }) => predicted + size * (Number(outcome === "relevant") - calls[stratum]),
    ),
    range: {
      lower: predicted - size * Math.max(...calls),
      upper: predicted + size * (1 - Math.min(...calls)),
    },
    unsampledShare: 1 - run.length / size,
    confidence: plan.confidence,
  };
  return {
    known: predicted - (size * sum(run.map(({ stratum }) => calls[stratum]))) / run.length,
    cells: listCells(round, run, () => size / run.length),
    reviews: run.length,
    ...boundMean(sample, plan, "wald"),
  };
}

function boundMean(
  sample: MeanSample,
  plan: Plan,
  paperInterval: Estimate["interval"],
): Pick<Estimate, "lower" | "upper" | "interval"> {
  return usesPaperInterval(plan)
    ? { ...normalMeanInterval(sample), interval: paperInterval }
    : { ...scoreMeanInterval(sample), interval: "score" };
}
