import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { useApi } from "@/components/ui/use-api";
import type { History, HistoryEntry, ReviewDocument } from "@/lib/server/review/schemas";
import { formatDateTime, formatInteger } from "@/lib/text/format";
import { AnswerText } from "./answer-notice";
import { CallSummary } from "./call-summary";
import { documentPath } from "./use-draw-document";

const PAGE_SIZE = 50;

interface HistoryDialogProps {
  countId: string;
  /** The list is read again as these reach the server. */
  unsavedCount: number;
  onOpen: (entry: HistoryEntry, document: ReviewDocument) => void;
  onClose: () => void;
}

function moveFocus(event: KeyboardEvent): void {
  if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
  event.preventDefault();
  const row = (event.target as Element).closest("li");
  (event.key === "ArrowDown" ? row?.nextElementSibling : row?.previousElementSibling)
    ?.querySelector("button")
    ?.focus();
}

export function HistoryDialog({ countId, unsavedCount, onOpen, onClose }: HistoryDialogProps): ReactNode {
  const [offset, setOffset] = useState(0);
  const [failure, setFailure] = useState<string>();
  const [history, setHistory] = useState<History>();
  const list = useRef<HTMLUListElement>(null);
  // Only a fresh answer is shown: an entry from the last visit may hold a call that has changed since.
  const { error, mutate } = useApi<History>(
    `/counts/${countId}/decisions?offset=${offset}&limit=${PAGE_SIZE}`,
    {
      dedupingInterval: 0,
      revalidateOnMount: false,
      onSuccess: (answer) => setHistory(answer),
    },
  );
  useEffect(() => void mutate(), [mutate, offset, unsavedCount]);
  const newestId = history?.entries[0]?.drawId;
  useEffect(() => list.current?.querySelector("button")?.focus(), [newestId]);

  function open(entry: HistoryEntry): void {
    api<ReviewDocument>(documentPath(countId, entry.drawId, entry.documentId)).then(
      (document) => onOpen(entry, document),
      ({ message }: Error) => setFailure(message),
    );
  }

  return (
    <Dialog
      title="Your history"
      description="Open a document to change your call, until the count is final."
      wide
      onClose={onClose}
    >
      <Notice tone="danger" className="mb-3">
        {failure ?? error?.message}
      </Notice>
      {!history && !error && <Skeleton />}
      {history?.total === 0 && (
        <EmptyState title="Nothing yet">Your calls are listed here as you make them.</EmptyState>
      )}
      <ul ref={list} onKeyDown={moveFocus} className="-mx-3 max-h-[60vh] divide-y overflow-y-auto">
        {history?.entries.map((entry) => (
          <li key={entry.drawId}>
            <button
              type="button"
              onClick={() => open(entry)}
              className="block w-full rounded-md px-3 py-2.5 text-left -outline-offset-2! hover:bg-sunken"
            >
              <span className="mb-1 flex items-baseline gap-3">
                <bdi className="truncate font-medium">{entry.title || entry.externalId}</bdi>
                {entry.title && (
                  <bdi className="max-w-40 shrink-0 truncate text-[13px] text-muted">{entry.externalId}</bdi>
                )}
                <span className="ml-auto shrink-0 text-[13px] text-muted tabular-nums">
                  {formatDateTime(entry.at)}
                </span>
              </span>
              <CallSummary {...entry} />
              {entry.answer && (
                <span className="mt-1.5 block border-l-2 border-accent pl-2.5 text-[13px] wrap-anywhere">
                  The case manager ruled: <AnswerText {...entry.answer} />
                </span>
              )}
            </button>
          </li>
        ))}
      </ul>
      {history && history.total > PAGE_SIZE && (
        <div className="mt-4 flex items-center gap-2">
          <p className="mr-auto text-muted tabular-nums">
            {formatInteger(offset + 1)} to {formatInteger(Math.min(history.total, offset + PAGE_SIZE))} of{" "}
            {formatInteger(history.total)}
          </p>
          <Button size="small" disabled={offset === 0} onClick={() => setOffset(offset - PAGE_SIZE)}>
            Newer
          </Button>
          <Button
            size="small"
            disabled={offset + PAGE_SIZE >= history.total}
            onClick={() => setOffset(offset + PAGE_SIZE)}
          >
            Older
          </Button>
        </div>
      )}
    </Dialog>
  );
}
