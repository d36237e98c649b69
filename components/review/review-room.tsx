"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { LiveSummary } from "@/components/count/live-summary";
import { useLiveCount } from "@/components/count/use-live-count";
import type { Outcome } from "@/lib/sampling/design";
import type { CountDetail } from "@/lib/server/counts/schemas";
import type { QueueScope } from "@/lib/server/review/schemas";
import { formatQuantity } from "@/lib/text/format";
import { AskDialog } from "./ask-dialog";
import { CodingPanel } from "./coding-panel";
import { DecisionBar } from "./decision-bar";
import { DisputePanel } from "./dispute-panel";
import { DocumentPane } from "./document-pane";
import { HistoryDialog } from "./history-dialog";
import { KeysDialog } from "./keys-dialog";
import { QuestionPanel } from "./question-panel";
import { RoomHeader } from "./room-header";
import { RoomNotices } from "./room-notices";
import type { Card } from "./session/review-session";
import { useReviewSession } from "./session/use-review-session";
import { mapKeys } from "./shortcuts";
import { usePreferences } from "./use-preferences";
import { type Handlers, useShortcuts } from "./use-shortcuts";
import { WaitingPane } from "./waiting-pane";

interface ReviewRoomProps {
  initialCount: CountDetail;
  reviewerId: string;
  scope: QueueScope;
}

/** Where tags decide relevance, the call that they rule out, and why. */
function ruleOut({ tagThreshold }: CountDetail, tags: string[]): { outcome: Outcome; reason: string } | null {
  if (tagThreshold === null) return null;
  return {
    outcome: tags.length >= tagThreshold ? "not_relevant" : "relevant",
    reason: `A document is relevant when it has at least ${formatQuantity(tagThreshold, "tag")}, and this one has ${tags.length}. Change the tags or the call.`,
  };
}

export function ReviewRoom({ initialCount, reviewerId, scope }: ReviewRoomProps): ReactNode {
  const count = useLiveCount(initialCount);
  const [session, snapshot] = useReviewSession({ countId: count.id, reviewerId }, scope);
  const { card, draft, last } = snapshot;
  const preferences = usePreferences();
  const [dialog, setDialog] = useState<"history" | "keys" | { asking: Card } | null>(null);
  const [relative, setRelative] = useState<{ card: Card | null; id: number | null } | null>(null);
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => session.followStatus(count.status), [session, count.status]);
  useEffect(
    () => session.followInstructions(count.instructionsVersion),
    [session, count.instructionsVersion],
  );

  const keys = preferences.shortcutsOn ? mapKeys(count.tags, preferences.keys) : {};
  const relativeId = relative?.card === card ? relative.id : null;
  // While a family member is on screen, nothing acts on the drawn document behind it.
  // Nor does anything act on a document that the manager has ruled on at this reviewer's request.
  const active = relativeId === null && !card?.earlier?.answer ? card : null;
  const ruledOut = ruleOut(count, draft.tags);
  const isChecker = count.checks?.checkerIds.includes(reviewerId) ?? false;
  const isChecking = isChecker && scope.queue !== "manager";
  const isRuling = scope.queue === "manager" || card?.earlier?.kind === "ruling";
  const canAsk = scope.queue !== "manager" && !isChecker;
  const exitHref = `/counts/${count.id}`;
  const closeDialog = (): void => setDialog(null);
  function decide(outcome: Outcome): Handlers[Outcome] {
    return active && outcome !== ruledOut?.outcome
      ? (pressedAt) => session.decide(outcome, pressedAt)
      : undefined;
  }
  const handlers: Handlers = {
    relevant: decide("relevant"),
    not_relevant: decide("not_relevant"),
    cannot_review: decide("cannot_review"),
    skip: active && !active.earlier ? (pressedAt) => session.skip(pressedAt) : undefined,
    undo: last ? () => session.undo() : undefined,
    ask: canAsk && active && !active.earlier ? () => setDialog({ asking: active }) : undefined,
    history: () => setDialog("history"),
    legend: () => setDialog("keys"),
    escape: () => (relativeId === null ? session.closeRevisit() : setRelative(null)),
  };
  useShortcuts(keys, {
    ...handlers,
    ...(active &&
      ruledOut && { [ruledOut.outcome]: () => snapshot.ready && session.showNotice(ruledOut.reason) }),
  });

  return (
    <div className="flex flex-col md:h-dvh">
      <RoomHeader
        matterName={count.matterName}
        {...{ exitHref, scope, isChecking, snapshot, keys, handlers }}
      />
      {/* On a phone the question, the document and the keys fill the screen, and the rest lies below it. */}
      <div className="relative flex min-h-0 max-md:h-[calc(100dvh-3rem)] max-md:flex-col md:flex-1">
        <main className="flex min-h-0 min-w-0 flex-1 flex-col bg-surface">
          <RoomNotices session={session} snapshot={snapshot} />
          {card ? (
            <DocumentPane
              {...{ count, session, card, keys, relativeId, scroller }}
              ready={snapshot.ready}
              onRelative={(id) => setRelative({ card, id })}
            />
          ) : (
            <WaitingPane {...{ snapshot, scope, exitHref }} />
          )}
          <DecisionBar {...{ keys, handlers, last }} />
        </main>
        <aside
          aria-label="The question and your coding"
          className="flex shrink-0 flex-col max-md:contents md:w-64 md:border-l lg:w-80"
        >
          <QuestionPanel count={count} />
          <div className="relative flex min-h-0 flex-1 flex-col overflow-y-auto border-t max-md:absolute max-md:inset-x-0 max-md:top-full">
            {card?.dispute && <DisputePanel dispute={card.dispute} />}
            <CodingPanel
              {...{ count, keys, draft, canAsk }}
              edit={active ? (change) => session.edit(change) : undefined}
              ask={handlers.ask}
              onLeave={() => scroller.current?.focus()}
            />
            <section aria-labelledby="progress" className="mt-auto border-t px-5 py-4">
              <h2 id="progress" className="sr-only">
                Progress
              </h2>
              <LiveSummary count={count} hidesEstimate={isRuling || isChecker} />
            </section>
          </div>
        </aside>
      </div>
      {dialog === "keys" && <KeysDialog tags={count.tags} onClose={closeDialog} />}
      {dialog === "history" && (
        <HistoryDialog
          countId={count.id}
          unsavedCount={snapshot.unsaved.length}
          onOpen={(entry, document) => {
            closeDialog();
            session.revisit(entry, document);
          }}
          onClose={closeDialog}
        />
      )}
      {typeof dialog === "object" && dialog?.asking === card && (
        <AskDialog
          note={draft.note}
          onNote={(note) => session.edit({ note })}
          onAsk={(pressedAt) => session.refer(pressedAt)}
          onClose={closeDialog}
        />
      )}
    </div>
  );
}
