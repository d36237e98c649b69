import Link from "next/link";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import type { CallsInCount } from "@/lib/server/counts/calls/list-document-calls";
import type { StandingCall } from "@/lib/server/counts/calls/schemas";
import { formatDate } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { KIND_LABELS, OUTCOME_TONES } from "./call-words";

function Call({ reviewer, kind, outcome, tags, note, privileged, at }: StandingCall): ReactNode {
  return (
    <li>
      <p className="flex flex-wrap items-center gap-1.5">
        <Badge tone={OUTCOME_TONES[outcome]}>{OUTCOME_LABELS[outcome]}</Badge>
        {privileged && <Badge tone="danger">Flagged as privileged</Badge>}
        {tags.join(", ")}
      </p>
      <p className="mt-0.5 text-muted">
        {KIND_LABELS[kind]} by <bdi>{reviewer}</bdi>, {formatDate(at)}
      </p>
      {note && <p className="mt-0.5 whitespace-pre-wrap">{note}</p>}
    </li>
  );
}

/** For a document's page. It shows nothing for a document without calls. */
export function DocumentCalls({ counts }: { counts: CallsInCount[] }): ReactNode {
  if (counts.length === 0) return null;
  return (
    <Card title="Calls">
      <ul className="space-y-4 text-[13px] wrap-anywhere">
        {counts.map(({ countId, title, calls }) => (
          <li key={countId}>
            <Link href={`/counts/${countId}/documents`} prefetch={false} className="link">
              {title}
            </Link>
            <ul className="mt-2 space-y-2">
              {calls.map((call, place) => (
                <Call key={place} {...call} />
              ))}
            </ul>
          </li>
        ))}
      </ul>
    </Card>
  );
}
