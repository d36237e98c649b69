/** Whether the app could have written these events in this order. A forger can mend hashes, but not this. */
import type { RecordedEvent } from "@/lib/record/events";
import type { Evidence, Finding } from "./check";

interface Course {
  drawIds: Set<string>;
  decisionIds: Set<string>;
  rounds: number;
  budget: number;
  instructionsVersion: number;
  isStopped: boolean;
  isPaused: boolean;
  hasEnded: boolean;
  /** "picked" closes the reviews for good, and they stay "closed" if the checks are then waived. */
  checks: "none" | "planned" | "picked" | "closed";
}

function areReviewsClosed({ checks }: Course): boolean {
  return checks === "picked" || checks === "closed";
}

function followRound(course: Course, { design, draws }: RecordedEvent<"round.drawn">["data"]): string | null {
  const expected = course.rounds + 1;
  const drawn = course.drawIds.size + draws.length;
  course.rounds = design.number;
  for (const { id } of draws) course.drawIds.add(id);
  if (design.number !== expected) return `draws round ${design.number} when round ${expected} is due`;
  if (course.drawIds.size !== drawn) return "gives two draws the same id";
  if (areReviewsClosed(course)) return "draws a round after the checks were picked";
  if (course.isStopped) return "draws a round after an early stop, with no extension";
  if (course.isPaused) return "draws a round while the count is paused";
  return drawn > course.budget
    ? `brings the draws to ${drawn}, past the plan's ${course.budget}, with no extension`
    : null;
}

function followDecision(course: Course, data: RecordedEvent<"decision.recorded">["data"]): string | null {
  if (course.decisionIds.has(data.decisionId)) return "records a decision a second time";
  course.decisionIds.add(data.decisionId);
  if (!course.drawIds.has(data.drawId)) return "decides a document that had not been drawn by then";
  if (data.kind === "check" && course.checks !== "picked") return "is a check, though none was due";
  if (data.kind !== "check" && areReviewsClosed(course)) return "changes a call after the checks were picked";
  return data.instructionsVersion > course.instructionsVersion
    ? `is a decision under version ${data.instructionsVersion} of the instructions, which had not been issued`
    : null;
}

/** Moves the course on by one event, and says what is wrong with it, if anything. */
function follow(course: Course, event: RecordedEvent): string | null {
  const before = { ...course };
  switch (event.type) {
    case "round.drawn":
      return followRound(course, event.data);
    case "decision.recorded":
      return followDecision(course, event.data);
    case "count.extended":
      Object.assign(course, { budget: event.data.to, isStopped: false });
      return event.data.from === before.budget
        ? null
        : `extends a plan of ${event.data.from} reviews, but the plan had ${before.budget}`;
    case "count.stopped_early":
      course.isStopped = true;
      return event.data.drawn === course.drawIds.size
        ? null
        : `stops at ${event.data.drawn} draws, but ${course.drawIds.size} were drawn`;
    case "count.instructions_changed":
      course.instructionsVersion = event.data.version;
      return event.data.version === before.instructionsVersion + 1
        ? null
        : "skips a version of the instructions";
    case "count.paused":
    case "count.resumed":
      course.isPaused = event.type === "count.paused";
      return course.isPaused === before.isPaused
        ? `finds the count already ${course.isPaused ? "paused" : "running"}`
        : null;
    case "checks.drawn":
      course.checks = "picked";
      return before.checks === "planned"
        ? null
        : "picks checks that the plan does not have, or picks them again";
    case "checks.waived":
      course.checks = areReviewsClosed(before) ? "closed" : "none";
      return before.checks === "planned" || before.checks === "picked"
        ? null
        : "waives checks, though none was due";
    case "count.finished":
    case "count.abandoned":
      course.hasEnded = true;
      return null;
    default:
      return null;
  }
}

export function checkCourse({ events, history }: Evidence): Finding {
  const course: Course = {
    drawIds: new Set(),
    decisionIds: new Set(),
    rounds: 0,
    budget: history.started.data.plan.budget,
    instructionsVersion: 1,
    isStopped: false,
    isPaused: false,
    hasEnded: false,
    checks: history.started.data.checks ? "planned" : "none",
  };
  const problems = events.flatMap((event, at) => {
    const isMisplacedStart = (event.type === "count.started") !== (at === 0);
    const fault = course.hasEnded ? "comes after the count ended" : follow(course, event);
    if (isMisplacedStart)
      return [
        `Event ${event.sequence} is out of order: the log must open with the start of the count, once.`,
      ];
    return fault ? [`Event ${event.sequence} ${fault}: an event is out of order, missing or altered.`] : [];
  });
  return {
    problems,
    confirmed:
      "The plan and the seed's hash come before the first draw, each decision after its draw, and nothing after the end.",
  };
}
