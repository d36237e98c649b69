import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Skeleton } from "@/components/ui/skeleton";
import type { HandState, QueueScope } from "@/lib/server/review/schemas";
import type { Snapshot } from "./session/review-session";

type Wording = [title: string, advice: string];

const WORDING: Record<Exclude<HandState, "reviewing">, Wording> = {
  preparing: [
    "Drawing the next round",
    "It is chosen from what the team has decided so far. The next document appears by itself.",
  ],
  design_failed: [
    "The next round could not be drawn",
    "A case manager can try again from the count's page. Your decisions are saved.",
  ],
  with_colleagues: [
    "The last draws are with colleagues",
    "The count is not finished: others hold the remaining draws, or must give them a second review. Anything more for you appears here by itself.",
  ],
  with_manager: [
    "The last draws are with the case manager",
    "They wait for an answer to a question. Anything more for you appears here by itself.",
  ],
  checks_to_come: [
    "Your checks come after the reviews",
    "You check this count, so you do not review it. Your documents appear here when a case manager starts the checks.",
  ],
  with_checkers: [
    "The count is with its checkers",
    "The reviews are done, and their calls can no longer change. Nothing is waiting for you.",
  ],
  done: [
    "Every draw has been reviewed",
    "A case manager can now finish the count. Until then you can change a call in your history.",
  ],
  paused: ["This count is paused", "Reviewing goes on here as soon as a case manager resumes it."],
  final: ["This count is final", "Its decisions can no longer change."],
  abandoned: ["This count was abandoned", "There is nothing more to review in it."],
};

const OFFLINE: Wording = [
  "No more documents are loaded",
  "The next one appears as soon as the server can be reached.",
];

function chooseWording(state: keyof typeof WORDING, { queue, round, stratum }: QueueScope): Wording {
  if (state !== "done") return WORDING[state];
  if (queue === "manager")
    return ["Your queue is empty", "Disagreements, late calls and reviewers' questions appear here."];
  if (round === undefined && stratum === undefined) return WORDING.done;
  return [
    "Nothing is open here",
    "Every draw that you chose has been reviewed. Others may still be open in the count.",
  ];
}

interface WaitingPaneProps {
  snapshot: Snapshot;
  scope: QueueScope;
  exitHref: string;
}

/** Stands in for the document when there is none, and says why. */
export function WaitingPane({ snapshot: { state, problem }, scope, exitHref }: WaitingPaneProps): ReactNode {
  const wording = problem
    ? OFFLINE
    : state === "loading" || state === "reviewing"
      ? null
      : chooseWording(state, scope);
  if (!wording) {
    return (
      <div className="mx-auto w-full max-w-3xl flex-1 px-6 pt-20">
        <Skeleton label="Loading the next document" />
      </div>
    );
  }
  const isPassing = problem !== null || state === "preparing";
  return (
    <div role="status" data-waiting={problem ? "offline" : state} className="grid flex-1 place-items-center">
      <EmptyState
        title={wording[0]}
        action={!isPassing && <LinkButton href={exitHref}>Back to the count</LinkButton>}
      >
        {wording[1]}
      </EmptyState>
    </div>
  );
}
