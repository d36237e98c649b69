import { type ReactNode, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useApi } from "@/components/ui/use-api";
import type { Answer, History } from "@/lib/server/review/schemas";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import type { Seat } from "./session/action";
import { readStored, writeStored } from "./session/browser-storage";

/** Only while a question is open, since following the count's changes would ask after every colleague's call. */
const ASK_AGAIN_MILLISECONDS = 3000;

/** The case manager's ruling and its note. */
export function AnswerText({ outcome, note }: Answer): ReactNode {
  return (
    <>
      <strong className="font-semibold">{OUTCOME_LABELS[outcome]}.</strong>{" "}
      <bdi className="whitespace-pre-wrap">{note}</bdi>
    </>
  );
}

interface AnswerNoticeProps {
  seat: Seat;
  /** The reviewer's last question that has been saved in this sitting. */
  askedId: string | null;
  className: string;
}

/** Tells a reviewer of each answer to their questions, until they have read it. */
export function AnswerNotice({ seat, askedId, className }: AnswerNoticeProps): ReactNode {
  const key = `tallymark.answers.${seat.reviewerId}.${seat.countId}`;
  const [readIds, setReadIds] = useState(() => readStored<string[]>("localStorage", key) ?? []);
  const [isWaiting, setWaiting] = useState(false);
  const { data, mutate } = useApi<History>(`/counts/${seat.countId}/decisions?only=questions`, {
    refreshInterval: isWaiting ? ASK_AGAIN_MILLISECONDS : 0,
    onSuccess: ({ entries }) => setWaiting(entries.some(({ answer }) => !answer)),
  });
  useEffect(() => void (askedId && mutate().catch(() => {})), [askedId, mutate]);

  const entry = data?.entries.findLast(({ answer }) => answer && !readIds.includes(answer.id));
  if (!entry?.answer) return null;
  const read = [...readIds, entry.answer.id];
  function markRead(): void {
    writeStored("localStorage", key, read);
    setReadIds(read);
  }
  return (
    <Notice
      tone="accent"
      className={className}
      action={
        <Button size="small" onClick={markRead}>
          I have read it
        </Button>
      }
    >
      <div className="max-h-32 overflow-y-auto">
        You asked about <bdi>{entry.title || entry.externalId}</bdi>
        {entry.note && (
          <>
            : <q dir="auto">{entry.note}</q>
          </>
        )}
        <br />
        The case manager ruled: <AnswerText {...entry.answer} />
      </div>
    </Notice>
  );
}
