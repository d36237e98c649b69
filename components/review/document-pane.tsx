import {
  type ReactNode,
  type RefObject,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useState,
} from "react";
import { DocumentView } from "@/components/viewer/document-view";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { CommandButton } from "./command-button";
import { FamilyList } from "./family-list";
import { ReadingTools } from "./reading-tools";
import type { Card, ReviewSession } from "./session/review-session";
import type { KeyMap } from "./shortcuts";
import { documentPath, useDrawDocument } from "./use-draw-document";
import { useHits } from "./use-hits";
import { usePreferences } from "./use-preferences";
import { isTyping, useShortcuts } from "./use-shortcuts";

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
  const [find, setFind] = useState({ path, query: "" });
  const settledFind = useDeferredValue(find);
  const hits = useHits(shown, count.highlightTerms, settledFind.path === path ? settledFind.query : "");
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
      <div className="flex h-11 shrink-0 items-center gap-3 border-b pr-3 pl-5 text-[13px]">
        <bdi className="truncate text-muted tabular-nums">{shown?.externalId}</bdi>
        <ReadingTools
          {...hits}
          keys={keys}
          query={find.path === path ? find.query : ""}
          onQuery={(query) => setFind({ path, query })}
          onLeave={() => scroller.current?.focus()}
        />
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
        className="relative min-h-0 flex-1 overflow-y-auto px-6 pt-9 pb-16 outline-none! lg:px-10"
      >
        {shown && (
          <DocumentView
            key={path}
            document={shown}
            nativeHref={shown.hasNative ? `/api/v1${path}/native` : undefined}
            attachments={<FamilyList family={shown.family} onOpen={openRelative} />}
            hits={hits.hits}
            activeHit={hits.hits[hits.active]}
            {...{ textSize, foldQuotes }}
          />
        )}
        {(!shown || shown.textIsPartial) && (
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
