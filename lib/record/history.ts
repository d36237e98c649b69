/** A count as its audit events tell it. The report, the exports and the verifier all read it from here. */
import type { CountState, Draw, Plan, Round } from "@/lib/sampling/design";
import { eventsOf, type RecordedEvent } from "./events";
import { type DrawDecision, resolveDraw, type ResolvedDraw } from "./resolve-draw";

export type Status = "running" | "final" | "abandoned";

type Circumstances = Pick<RecordedEvent<"decision.recorded">["data"], "role" | "sawResults" | "prompt">;

export interface RecordedDecision extends DrawDecision, Circumstances {
  id: string;
  /** Of its event. */
  sequence: number;
  at: string;
  draw: RecordedDraw;
  instructionsVersion: number;
  simulated: boolean;
}

export interface RecordedDraw extends Draw {
  id: string;
  /** Its place in the serving order, from 1, across all rounds. */
  number: number;
  round: number;
  secondReview: boolean;
  decisions: RecordedDecision[];
  resolved: ResolvedDraw<RecordedDecision>;
}

export interface RecordedRound extends Round {
  draws: RecordedDraw[];
  event: RecordedEvent<"round.drawn">;
}

export interface History extends CountState {
  status: Status;
  started: RecordedEvent<"count.started">;
  finished: RecordedEvent<"count.finished"> | null;
  rounds: RecordedRound[];
  draws: RecordedDraw[];
  decisions: RecordedDecision[];
}

/** The plan with the extensions among these events. */
export function extendPlan(plan: Plan, events: readonly RecordedEvent[]): Plan {
  const last = eventsOf(events, "count.extended").at(-1)?.data;
  return last ? { ...plan, budget: last.to, precision: last.precision } : plan;
}

function readRounds(events: readonly RecordedEvent[]): RecordedRound[] {
  const undecided = resolveDraw<RecordedDecision>([], { secondReview: false });
  let number = 0;
  return eventsOf(events, "round.drawn").map((event) => ({
    ...event.data.design,
    event,
    draws: event.data.draws.map(({ id, index, stratum, probability, secondReview }) => ({
      id,
      index,
      stratum,
      probability,
      secondReview,
      number: ++number,
      round: event.data.design.number,
      outcome: null,
      decisions: [],
      resolved: undecided,
    })),
  }));
}

/** A decision on a draw that the chain does not hold is passed over; the verifier reports it. */
function attachDecisions(events: readonly RecordedEvent[], draws: RecordedDraw[]): RecordedDecision[] {
  const drawsById = new Map(draws.map((draw) => [draw.id, draw]));
  const decisions = eventsOf(events, "decision.recorded").flatMap(({ data, sequence, at, actorId }) => {
    const draw = drawsById.get(data.drawId);
    if (!draw) return [];
    // Field by field, since a spread takes many times as long, and a count may have 50,000 decisions.
    const {
      decisionId: id,
      kind,
      outcome,
      tags,
      instructionsVersion,
      simulated,
      role,
      sawResults,
      prompt,
      restoresId,
    } = data;
    const decision = {
      id,
      sequence,
      at,
      draw,
      reviewerId: actorId ?? "",
      kind,
      outcome,
      tags,
      instructionsVersion,
      simulated,
      role,
      sawResults,
      prompt,
      restoresId,
    };
    draw.decisions.push(decision);
    return [decision];
  });
  const waived = new Set(eventsOf(events, "second_reviews.waived").flatMap(({ data }) => data.drawIds));
  for (const draw of draws) {
    draw.resolved = resolveDraw(draw.decisions, { secondReview: draw.secondReview && !waived.has(draw.id) });
    draw.outcome = draw.resolved.outcome;
  }
  return decisions;
}

export function readHistory(events: readonly RecordedEvent[]): History {
  const [started] = eventsOf(events, "count.started");
  if (!started) throw new Error("The audit log lacks the event that started the count.");
  const finished = eventsOf(events, "count.finished").at(0) ?? null;
  const isAbandoned = eventsOf(events, "count.abandoned").length > 0;
  const rounds = readRounds(events);
  const draws = rounds.flatMap((round) => round.draws);
  return {
    status: finished ? "final" : isAbandoned ? "abandoned" : "running",
    started,
    finished,
    plan: extendPlan(started.data.plan, events),
    populationSize: started.data.populationSize,
    rounds,
    draws,
    decisions: attachDecisions(events, draws),
  };
}
