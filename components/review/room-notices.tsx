import type { ReactNode } from "react";
import type { ApiError } from "@/components/ui/api";
import { Button, buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { HistoryEntry } from "@/lib/server/review/schemas";
import { formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { AnswerNotice, AnswerText } from "./answer-notice";
import { type Action, describeStep } from "./session/action";
import type { ReviewSession, Snapshot } from "./session/review-session";

const STRIP = "shrink-0 rounded-none px-5";

function listActions(actions: Action[]): string {
  return actions.map((action) => `${action.externalId} (${describeStep(action).toLowerCase()})`).join(", ");
}

function explain({ code, message }: ApiError): string {
  if (code === "offline") return "The server cannot be reached. Trying again.";
  return code === "unauthenticated" ? "Your sign-in has expired." : message;
}

function ProblemNotice({ problem, unsaved }: { problem: ApiError; unsaved: Action[] }): ReactNode {
  const isSignedOut = problem.code === "unauthenticated";
  const here = new URLSearchParams({ next: location.pathname + location.search });
  return (
    <Notice
      tone="warn"
      className={STRIP}
      action={
        isSignedOut && (
          <a href={`/sign-in?${here}`} className={buttonClass({ size: "small" })}>
            Sign in again
          </a>
        )
      }
    >
      <strong className="font-semibold">{explain(problem)}</strong>{" "}
      {unsaved.length === 0
        ? "Every call so far is saved."
        : `Not saved yet: ${listActions(unsaved)}. This browser keeps ${unsaved.length === 1 ? "it" : "them"} until ${isSignedOut ? "you are signed in" : "the server answers"}.`}
    </Notice>
  );
}

function describeEarlier({ outcome, answer }: HistoryEntry): ReactNode {
  if (answer) {
    return (
      <>
        You asked about this, and the case manager&apos;s ruling stands: <AnswerText {...answer} />
      </>
    );
  }
  return outcome
    ? `From your history: you called this “${OUTCOME_LABELS[outcome]}”. Decide again to save a change to the call, the tags or the note.`
    : "From your history: you asked the manager about this. Deciding it withdraws your question.";
}

/** Everything that the reviewer must know about saving, and about the count changing under them. */
export function RoomNotices({
  session,
  snapshot,
}: {
  session: ReviewSession;
  snapshot: Snapshot;
}): ReactNode {
  const { problem, unsaved, refused, notice, card, state, askedId } = snapshot;
  const earlier = card?.earlier;
  function dismiss(label: string, onClick: () => void): ReactNode {
    return (
      <Button size="small" onClick={onClick}>
        {label}
      </Button>
    );
  }
  return (
    <>
      {problem && <ProblemNotice problem={problem} unsaved={unsaved} />}
      <Notice tone="danger" className={STRIP} action={dismiss("Discard", () => session.dismissRefused())}>
        {refused.length > 0 &&
          `${formatQuantity(refused.length, "call")} could not be saved: ${listActions(refused.map(({ action }) => action))}. ${refused[0].reason}`}
      </Notice>
      <Notice className={STRIP}>
        {state === "paused" && card && "This count is paused. You can still decide this document."}
      </Notice>
      <Notice
        tone="accent"
        className={STRIP}
        action={dismiss("Leave as it is (Esc)", () => session.closeRevisit())}
      >
        {earlier && describeEarlier(earlier)}
      </Notice>
      <Notice tone="accent" className={STRIP} action={dismiss("Dismiss", () => session.showNotice(null))}>
        {notice}
      </Notice>
      {!earlier && <AnswerNotice seat={session.seat} askedId={askedId} className={STRIP} />}
    </>
  );
}
