import { type ReactNode, type RefObject, useEffect, useLayoutEffect } from "react";
import { DocumentView } from "@/components/viewer/document-view";
import { useHeldViews, viewPath } from "@/components/viewer/open-views";
import { useViewer } from "@/components/viewer/use-viewer";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { CommandButton } from "./command-button";
import { FamilyList } from "./family-list";
import { ReadingTools } from "./reading-tools";
import type { Card, ReviewSession } from "./session/review-session";
import type { KeyMap } from "./shortcuts";
import { documentPath, useDrawDocument } from "./use-draw-document";
import { usePreferences } from "./use-preferences";
import { isTyping, useShortcuts } from "./use-shortcuts";

const VIEWS_AHEAD = 2;

interface DocumentPaneProps {
  count: CountDetail;
  session: ReviewSession;
  card: Card;
  ready: boolean;
  keys: KeyMap;
  /** The family member being read for context. */
  relativeId: number | null;
  onRelative: (documentId: number | null) => void;
  scroller: RefObject<HTMLDivElement | null>;
}

/** Reports the card as shown after the frame that paints it. A hidden tab paints no frames. */
function useMarkShown(session: ReviewSession, card: Card): void {
  useEffect(() => {
    let frame = requestAnimationFrame(() => {
      frame = requestAnimationFrame(() => session.markShown(card));
    });
    return () => cancelAnimationFrame(frame);
  }, [session, card]);
}

export function DocumentPane(props: DocumentPaneProps): ReactNode {
  const { count, session, card, ready, keys, relativeId, onRelative, scroller } = props;
  const { textSize, foldQuotes } = usePreferences();
  const path = documentPath(count.id, card.drawId, relativeId ?? card.document.id);
  const fetched = useDrawDocument(relativeId !== null || card.document.textIsPartial ? path : null);
  const shown = fetched.document ?? (relativeId === null ? card.document : undefined);
  const viewer = useViewer({ path, document: shown, terms: count.highlightTerms });
  useHeldViews(
    [card, ...session.upcoming.slice(0, VIEWS_AHEAD)]
      .filter(({ document }) => document.hasView)
      .map(({ drawId, document }) => viewPath(documentPath(count.id, drawId, document.id))),
  );
  useMarkShown(session, card);

  useLayoutEffect(() => {
    scroller.current?.scrollTo(0, 0);
    // Space and the arrows should scroll the new document, unless the reviewer is working by Tab and Enter.
    const focused = document.activeElement;
    if (!isTyping(focused) && !focused?.matches("[data-keeps-focus] :focus-visible"))
      scroller.current?.focus();
  }, [scroller, card, relativeId]);

  const { family, externalId } = card.document;
  const openRelative = (id: number): void => onRelative(id === card.document.id ? null : id);
  useShortcuts(keys, {
    family: () => onRelative(family[family.findIndex(({ id }) => id === relativeId) + 1]?.id ?? null),
  });

  return (
    <>
      <div className="flex min-h-11 shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b py-1.5 pr-3 pl-5 text-[13px]">
        <bdi className="max-w-max flex-1 basis-16 truncate text-muted tabular-nums">{shown?.externalId}</bdi>
        <ReadingTools {...{ viewer, keys, scroller }} isRecognised={Boolean(shown?.recognition)} />
      </div>
      {relativeId !== null && (
        <Notice
          tone="accent"
          className="rounded-none px-5"
          action={
            <CommandButton size="small" run={() => onRelative(null)}>
              Back (Esc)
            </CommandButton>
          }
        >
          For context only. Your call is on <bdi>{externalId}</bdi>, not on this family member.
        </Notice>
      )}
      <div
        ref={scroller}
        role="region"
        aria-label="Document"
        tabIndex={0}
        data-draw-id={card.drawId}
        data-document-id={externalId}
        data-ready={ready}
        data-scroller
        className="relative min-h-0 flex-1 overflow-auto px-6 pt-9 pb-16 outline-none! lg:px-10"
      >
        {shown && (
          <DocumentView
            key={path}
            document={shown}
            nativeHref={shown.hasNative ? `/api/v1${path}/native` : undefined}
            attachments={<FamilyList family={shown.family} onOpen={openRelative} />}
            {...{ viewer, textSize, foldQuotes }}
          />
        )}
        {(!shown || (shown.textIsPartial && !viewer.words)) && (
          <div className="mx-auto mt-4 max-w-2xl">
            {fetched.error ? (
              <Notice tone="warn">{fetched.error}</Notice>
            ) : (
              <Skeleton label="Loading the rest of the text" />
            )}
          </div>
        )}
      </div>
    </>
  );
}
