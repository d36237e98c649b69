/** Runs the method again on what it knew at each round, and compares what it designs with what was logged. */
import type { CountState, Outcome, Population, RoundDesign } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { formatQuantity } from "@/lib/text/format";
import { PATHS } from "../bundle/format";
import { extendPlan, type RecordedRound } from "@/lib/record/history";
import { findPile } from "../model/validation/study-validation";
import { type Evidence, type Finding, nameDocument } from "./check";
import { findDifference } from "./find-difference";
import { type CallChange, listCallChanges } from "./timeline";

type Labels = Map<number, Outcome>;

/** Stands in while the seed is secret. Without a scorer, no design reads it. */
const BLANK_SEED = "0".repeat(64);

/**
 * A round is designed while reviewing goes on, so its labels must be all those in force at some one moment
 * since the round before. If there is no such moment, `labels` are those in force when it was logged.
 */
function findLabels(
  round: RecordedRound,
  since: number,
  changes: readonly CallChange[],
): { labels: Labels; held: boolean } {
  const claimed: Labels = new Map(
    round.trainedOn.map(({ index, relevant }) => [index, relevant ? "relevant" : "not_relevant"]),
  );
  const labels: Labels = new Map();
  const differing = new Set(claimed.keys());
  for (const { sequence, index, outcome } of changes) {
    if (sequence > round.event.sequence || (sequence > since && differing.size === 0)) break;
    if (outcome === null || outcome === "cannot_review") labels.delete(index);
    else labels.set(index, outcome);
    if (labels.get(index) === claimed.get(index)) differing.delete(index);
    else differing.add(index);
  }
  return { labels, held: differing.size === 0 };
}

function explainLabels(evidence: Evidence, { number, trainedOn }: RecordedRound, labels: Labels): string {
  const wrong = trainedOn.find(
    ({ index, relevant }) => labels.get(index) !== (relevant ? "relevant" : "not_relevant"),
  );
  if (!wrong) return `Round ${number} was designed from only some of the decisions in force at the time.`;
  const call = wrong.relevant ? "relevant" : "not relevant";
  return `Round ${number} learned that document ${nameDocument(evidence, wrong.index)} was ${call}, but the log has no such decision in force by then: a decision was altered, moved or dropped.`;
}

function rewind({ history, events }: Evidence, round: RecordedRound, labels: Labels): CountState {
  return {
    plan: extendPlan(history.started.data.plan, events.slice(0, events.indexOf(round.event))),
    populationSize: history.populationSize,
    rounds: history.rounds.slice(0, history.rounds.indexOf(round)).map((earlier) => ({
      ...earlier,
      draws: earlier.draws.map((draw) => ({ ...draw, outcome: labels.get(draw.index) ?? null })),
    })),
  };
}

function compareDesigns(
  evidence: Evidence,
  round: RecordedRound,
  replayed: RoundDesign,
  isWhole: boolean,
): string[] {
  const { number, event } = round;
  const { membership, ...design } = replayed;
  const outline = ({ role, sampleSize }: Omit<RoundDesign, "membership">): object => ({ role, sampleSize });
  const difference = isWhole
    ? findDifference(event.data.design, design)
    : findDifference(outline(round), outline(design));
  if (difference) {
    return [
      `In round ${number}, ${difference.field} is recorded as ${difference.found}, but the method gives ${difference.expected}.`,
    ];
  }
  const recorded = evidence.bundle.readBytes(PATHS.membership(number));
  const moved = isWhole ? membership.findIndex((stratum, index) => stratum !== recorded[index]) : -1;
  if (moved < 0) return [];
  return [
    `In round ${number}, document ${nameDocument(evidence, moved)} is recorded in stratum ${recorded[moved] + 1}, but the method puts it in stratum ${membership[moved] + 1}.`,
  ];
}

/** Without `documents`, a round that needs them is compared only in its role and size. */
export function replayDesigns(
  evidence: Evidence,
  documents: Population | null,
): { problems: string[]; partial: number } {
  const { history, bundle, population } = evidence;
  if (population.length !== history.populationSize)
    throw new Error("The population is not whole, so the method cannot be run again.");
  const { piles } = evidence;
  if (piles && history.draws.some((draw) => findPile(history, draw) !== piles[draw.index]))
    throw new Error("A drawn document is not in its stratum's pile, so the method cannot be run again.");
  const changes = listCallChanges(history);
  let partial = 0;
  const problems = history.rounds.flatMap((round, at) => {
    const previous = history.rounds[at - 1] as RecordedRound | undefined;
    const { labels, held } = findLabels(round, previous?.event.sequence ?? 0, changes);
    if (!held && round.trainedOn.length > 0) return [explainLabels(evidence, round, labels)];
    let isWhole = true;
    const absent: Population = {
      size: history.populationSize,
      piles: evidence.piles ?? undefined,
      scorer() {
        isWhole = false;
        return null;
      },
      get groups() {
        isWhole = false;
        return undefined;
      },
    };
    const replayed = getDesign(history.plan).designRound({
      state: rewind(evidence, round, labels),
      population: documents ?? absent,
      seed: history.finished?.data.seed ?? BLANK_SEED,
      lastMembership: previous ? Uint8Array.from(bundle.readBytes(PATHS.membership(previous.number))) : null,
    });
    if (!isWhole) partial++;
    if (!held && replayed.trainedOn.length > 0) return [explainLabels(evidence, round, labels)];
    return compareDesigns(evidence, round, replayed, isWhole);
  });
  return { problems, partial };
}

export function checkDesigns(evidence: Evidence): Finding {
  const { problems, partial } = replayDesigns(evidence, null);
  const { rounds } = evidence.history;
  return {
    problems,
    confirmed:
      partial === 0
        ? `Running the method again gives the same ${formatQuantity(rounds.length, "round")}.`
        : "Each round has the size that the plan gives it, and was designed from exactly the decisions in force at the time.",
  };
}
