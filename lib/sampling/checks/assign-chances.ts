import { sum } from "../allocate-sample";
import { countOpen } from "../count-state";
import type { CountState, Estimate, Outcome, Round } from "../design";
import { getDesign } from "../methods";
import { PlanError } from "../plan-error";
import { type WeighedDraw, weighDraws } from "../quality/weigh-draws";
import { CHECKS_VERSION, supportsChecks } from "./check-design";

/** A chance is a whole number of these parts, so that the chances add up to the number of checks exactly. */
export const CERTAIN = 2 ** 24;

/** The rates that the pick plans for, and that the interval allows for even if the checks find no error. */
export const FEARED_ERRORS = { missRate: 0.15, falseRate: 0.03 };
/** The guess may be poor, so no call is treated as safer than this. */
const LEAST_RISK = 0.004;
/** A stratum's score counts as this many draws, beside the calls on its own draws. */
const SCORE_DRAWS = 10;
const BAND_EDGES = [0.1, 0.5];
const CALLS: Outcome[] = ["relevant", "not_relevant", "cannot_review"];

export interface Candidate extends WeighedDraw {
  call: Outcome;
  band: number;
  /** Sorts the strata: by call, then by band. */
  place: number;
  isExempt: boolean;
  /** The chance of a check, in parts of CERTAIN. An exempt draw is as good as checked. */
  parts: number;
}

/** Every draw in serving order, with its chance of a check. It uses only arithmetic that IEEE 754 fixes. */
export function assignChances(options: {
  state: CountState;
  size: number;
  version: number;
  exempt: readonly number[];
}): Candidate[] {
  const { state, size } = options;
  const asCalled = estimateSettled(state, options.version);
  const exempt = new Set(options.exempt);
  const overallRate = asCalled.estimate / state.populationSize;
  const rates = new Map(state.rounds.map((round) => [round, guessRates(round, overallRate)]));
  const draws = weighDraws(state, asCalled).map(({ draw, round, weight }) => {
    const call = draw.outcome ?? "cannot_review";
    const rate = rates.get(round)?.[draw.stratum] ?? 0;
    const band = BAND_EDGES.filter((edge) => rate >= edge).length;
    const place = CALLS.indexOf(call) * (BAND_EDGES.length + 1) + band;
    const claim = Math.max(1, weight) * Math.sqrt(guessRisk(call, rate));
    return {
      draw,
      round,
      weight,
      call,
      band,
      place,
      claim,
      isExempt: exempt.has(draw.index),
      parts: CERTAIN,
    };
  });
  const open = draws.filter(({ isExempt }) => !isExempt);
  const parts = shareChances(
    open.map(({ claim }) => claim),
    size,
  );
  open.forEach((draw, at) => (draw.parts = parts[at]));
  return draws;
}

function estimateSettled(state: CountState, version: number): Estimate {
  if (version !== CHECKS_VERSION) {
    throw new PlanError(`This release has no version ${version} of checks. Upgrade Tallymark.`);
  }
  if (!supportsChecks(state.plan)) {
    throw new PlanError(
      `${state.plan.method} gives its draws no weights, so checks cannot correct it. Use a method that has an interval.`,
    );
  }
  const estimate = countOpen(state) === 0 ? getDesign(state.plan).estimate(state) : null;
  if (!estimate) throw new RangeError("Checks are picked only once every draw has a call.");
  return estimate;
}

/** The share of each stratum that reviewers would call relevant. */
function guessRates({ strata, draws }: Round, overallRate: number): number[] {
  const tallies = strata.map(() => ({ sampled: 0, relevant: 0 }));
  for (const { stratum, outcome } of draws) {
    tallies[stratum].sampled++;
    if (outcome === "relevant") tallies[stratum].relevant++;
  }
  return tallies.map(
    ({ sampled, relevant }, at) =>
      (relevant + SCORE_DRAWS * (strata[at].scoreBand?.mean ?? overallRate)) / (sampled + SCORE_DRAWS),
  );
}

/** The chance that a call is wrong, by Bayes' rule. A bad guess costs width and adds no bias. */
function guessRisk(call: Outcome, rate: number): number {
  const missed = FEARED_ERRORS.missRate * rate;
  const flagged = FEARED_ERRORS.falseRate * (1 - rate);
  const risks = {
    relevant: flagged / (flagged + rate - missed),
    not_relevant: missed / (missed + 1 - rate - flagged),
    cannot_review: rate,
  };
  return Math.max(LEAST_RISK, risks[call]);
}

/** Parts in proportion to the claims, each from 1 to CERTAIN, that add up to `size` checks. */
function shareChances(claims: readonly number[], size: number): number[] {
  const parts = claims.map(() => CERTAIN);
  if (size >= claims.length) return parts;
  if (size < 1) throw new RangeError("No check was picked, although there are draws to check.");
  let open = [...claims.keys()];
  let left = size;
  for (;;) {
    const total = sum(open.map((at) => claims[at]));
    const rest = open.filter((at) => left * claims[at] < total);
    if (rest.length === open.length) break;
    left -= open.length - rest.length;
    open = rest;
  }
  // One part each comes first, so that no chance is 0. What rounding leaves goes out in serving order.
  const total = sum(open.map((at) => claims[at]));
  const spare = left * CERTAIN - open.length;
  for (const at of open) parts[at] = Math.min(CERTAIN, 1 + Math.floor((spare * claims[at]) / total));
  let short = size * CERTAIN - sum(parts);
  for (let at = 0; short !== 0; at = (at + 1) % parts.length) {
    const step = Math.sign(short);
    if (parts[at] + step < 1 || parts[at] + step > CERTAIN) continue;
    parts[at] += step;
    short -= step;
  }
  return parts;
}
