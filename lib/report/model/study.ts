/** Every figure that the report and the verifier give, read from a count's events and context alone. */
import { type ChangedCall, couldSeeEstimate, listChangedCalls } from "@/lib/record/changed-calls";
import { type CombinedTotal, combineWithEarlier } from "@/lib/record/continuation";
import { assembleResult, correctResult, type CountResult } from "@/lib/record/count-result";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import { withFirstCalls } from "@/lib/record/first-calls";
import { type History, readHistory, type RecordedDraw } from "@/lib/record/history";
import { type OverturnProjection, projectOverturns } from "@/lib/record/project-overturns";
import {
  type AnyStopInterval,
  type ErrorEffect,
  estimateAtAnyStop,
  estimateCheckedIfUnreviewableRelevant,
  type Figure,
  measureErrorEffect,
} from "@/lib/sampling/checks";
import type { Estimate } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { usesPaperInterval } from "@/lib/sampling/paper/intervals";
import { estimateIfUnreviewableRelevant } from "@/lib/sampling/quality";
import type { SharedContext } from "../context";
import { type CheckStudy, findCorrection, listOtherChecks, studyChecks } from "./study-checks";
import { studyValidation, type ValidationStudy } from "./validation/study-validation";

export interface Tally {
  drawn: number;
  relevant: number;
  notRelevant: number;
  cannotReview: number;
  open: number;
}

export type Result = Pick<Estimate, "estimate" | "lower" | "upper" | "interval">;

export interface Study {
  events: RecordedEvent[];
  context: SharedContext;
  history: History;
  tally: Tally;
  /** The finding: corrected by the checks, where they apply. */
  result: Result | null;
  /** From the calls in force, before any check. */
  asCalled: Estimate | null;
  /** From the first call ever made on each draw, before any check. */
  onFirstCalls: Result | null;
  /** The result if every document that could not be reviewed were relevant; null if there are none. */
  resultIfRelevant: Result | null;
  /** Only for a count that was stopped or extended by hand. */
  atAnyStop: AnyStopInterval | null;
  /** The one-sided statement, if the plan asked for it. */
  atLeast: number | null;
  /** Null when checks have corrected the result. */
  errorEffect: ErrorEffect | null;
  overturns: OverturnProjection | null;
  checks: CheckStudy | null;
  changedCalls: ChangedCall[];
  /** Of all calls made, superseded ones too: those whose maker could see the estimate, or may have. */
  calls: { made: number; inView: number; notRecorded: number };
  /** How many draws have a simulated decision. */
  simulated: number;
  /** Null for a plain count. */
  validation: ValidationStudy | null;
  /** The count that this one continues. */
  earlier: Study | null;
  /** Of this count and all that it continues; null without any, or without a result. */
  total: CombinedTotal | null;
}

export function tallyDraws(draws: readonly RecordedDraw[]): Tally {
  const count = (wanted: RecordedDraw["outcome"]): number =>
    draws.filter(({ outcome }) => outcome === wanted).length;
  return {
    drawn: draws.length,
    relevant: count("relevant"),
    notRelevant: count("not_relevant"),
    cannotReview: count("cannot_review"),
    open: count(null),
  };
}

function tallyCalls(history: History): Study["calls"] {
  const views = history.decisions
    .filter(({ kind, outcome }) => outcome && kind !== "check")
    .map((each) => couldSeeEstimate(history, each));
  const count = (wanted: boolean | null): number => views.filter((view) => view === wanted).length;
  return { made: views.length, inView: count(true), notRecorded: count(null) };
}

/** Whether every round gives an estimate of its own. Version 2 of `lss` does, unless it keeps the paper's estimator. */
export function combinesRounds({ plan, rounds }: History): boolean {
  if (plan.method !== "lss") return plan.method === "adaptive";
  return plan.version > 1 && !usesPaperInterval(plan) && rounds[0]?.role !== "estimation";
}

export function wasSteered(events: readonly RecordedEvent[]): boolean {
  return eventsOf(events, "count.extended").length + eventsOf(events, "count.stopped_early").length > 0;
}

function findResults(
  history: History,
  { result, asCalled, atLeast, checked }: CountResult,
  events: RecordedEvent[],
): Pick<Study, "result" | "resultIfRelevant" | "onFirstCalls" | "atAnyStop" | "atLeast" | "errorEffect"> {
  const checks = checked?.checks ?? null;
  const correct = (figures: Figure | null): Result | null => figures && correctResult(asCalled, figures);
  const outcomes = [...history.draws.map(({ outcome }) => outcome), ...(checks?.outcomes.values() ?? [])];
  const ifRelevant = (): Figure | null =>
    checks ? estimateCheckedIfUnreviewableRelevant(history, checks) : estimateIfUnreviewableRelevant(history);
  return {
    result,
    resultIfRelevant: outcomes.includes("cannot_review") ? correct(ifRelevant()) : null,
    onFirstCalls: getDesign(history.plan).estimate(withFirstCalls(history)),
    atAnyStop: wasSteered(events) && result.interval !== "census" ? estimateAtAnyStop(history, checks) : null,
    atLeast,
    errorEffect: checks ? null : measureErrorEffect(asCalled, history.populationSize),
  };
}

const NO_RESULTS = {
  result: null,
  resultIfRelevant: null,
  onFirstCalls: null,
  atAnyStop: null,
  atLeast: null,
  errorEffect: null,
};

/** The count and all that it continues, oldest first. */
export function listChain(study: Study): Study[] {
  return study.earlier ? [...listChain(study.earlier), study] : [study];
}

export function studyCount(
  events: RecordedEvent[],
  context: SharedContext,
  earlier: Study | null = null,
): Study {
  const history = readHistory(events);
  const found =
    history.status === "abandoned"
      ? null
      : assembleResult(history, findCorrection(events, history), history.finished?.data.result);
  const asCalled = found?.asCalled ?? null;
  const tally = tallyDraws(history.draws);
  const { continues, populationSize } = history.started.data;
  return {
    events,
    context,
    history,
    tally,
    asCalled,
    ...(found ? findResults(history, found, events) : NO_RESULTS),
    overturns: asCalled && projectOverturns(history),
    checks: studyChecks(events, history),
    changedCalls: listChangedCalls(events, history),
    calls: tallyCalls(history),
    simulated: history.draws.filter(({ decisions }) => decisions.some(({ simulated }) => simulated)).length,
    validation: studyValidation(history, found?.validation ?? null, listOtherChecks(events, history)),
    earlier,
    total:
      continues && found
        ? combineWithEarlier(continues, {
            populationSize,
            result: found.result,
            cannotReview: tally.cannotReview,
          })
        : null,
  };
}
