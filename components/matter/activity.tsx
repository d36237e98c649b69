"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Choice } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { type Column, Table } from "@/components/ui/table";
import { useApi } from "@/components/ui/use-api";
import type { OverlayAccount } from "@/lib/intake/overlay/types";
import type { CountEvents } from "@/lib/record/count-events";
import type { Outcome } from "@/lib/sampling/design";
import type { EventPage } from "@/lib/server/audit/list-events";
import { formatDateTime, formatInteger, formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";

type LoggedEvent = EventPage["events"][number];

/** The parts of an event's data that a person would want to read, whatever its type. */
const TELLING = ["question", "name", "email", "role", "file", "fileName", "edition", "reason"];

function describeType({ type, chain }: LoggedEvent): ReactNode {
  const words = type.replace(/[._]/g, " ").replace(/^./, (letter) => letter.toUpperCase());
  const [owner, id] = chain.split(":");
  if (owner !== "count") return words;
  return (
    <Link href={`/counts/${id}`} prefetch={false} className="link">
      {words}
    </Link>
  );
}

function describeData({ type, data }: LoggedEvent): string {
  if (type === "round.drawn") {
    const { number, sampleSize } = (data as CountEvents[typeof type]).design;
    return `Round ${number}, ${formatQuantity(sampleSize, "document")}`;
  }
  if (type === "overlay.applied") {
    const { name, matched, rows, fields } = data as OverlayAccount & { name: string };
    const tally = `${formatInteger(matched)} of ${formatQuantity(rows, "row")} matched`;
    return [name, tally, fields.map((field) => field.name).join(", ")].filter(Boolean).join(" · ");
  }
  const documents = typeof data.documents === "number" && formatQuantity(data.documents, "document");
  const outcome = OUTCOME_LABELS[data.outcome as Outcome];
  return [outcome, ...TELLING.map((key) => data[key]), documents]
    .filter((value) => typeof value === "string" && value)
    .join(" · ");
}

const COLUMNS: Column<LoggedEvent>[] = [
  {
    header: "When",
    cell: ({ at }) => formatDateTime(at),
    className: "text-muted whitespace-nowrap tabular-nums",
  },
  { header: "Who", cell: ({ actorName }) => actorName ?? "Tallymark" },
  { header: "What", cell: describeType, className: "whitespace-nowrap" },
  {
    header: "Detail",
    cell: describeData,
    className: "text-muted w-2/5 wrap-anywhere",
  },
];

export function Activity({ matterId }: { matterId: string }): ReactNode {
  const [page, setPage] = useState(1);
  const [decisions, setDecisions] = useState(false);
  const { data, error } = useApi<EventPage>(
    `/matters/${matterId}/events?page=${page}&decisions=${decisions}`,
  );
  return (
    <Card
      title="Audit log"
      description="Every change to this matter and its counts. Nobody can edit or remove an entry."
      actions={
        <Choice
          label="Show each decision"
          checked={decisions}
          onChange={({ target }) => {
            setDecisions(target.checked);
            setPage(1);
          }}
        />
      }
      flush
    >
      <Notice tone="danger" className="mx-5 mb-4">
        {error?.message}
      </Notice>
      {data && <Table label="Audit log" columns={COLUMNS} rows={data.events} rowKey={({ hash }) => hash} />}
      {!data && !error && (
        <div className="px-5 pb-4">
          <Skeleton />
        </div>
      )}
      {(page > 1 || data?.hasMore) && (
        <div className="flex justify-end gap-2 border-t px-5 py-3">
          <Button size="small" disabled={page === 1} onClick={() => setPage(page - 1)}>
            Newer
          </Button>
          <Button size="small" disabled={!data?.hasMore} onClick={() => setPage(page + 1)}>
            Older
          </Button>
        </div>
      )}
    </Card>
  );
}
