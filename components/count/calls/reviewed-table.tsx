"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { type Column, Table } from "@/components/ui/table";
import { useLiveApi } from "@/components/ui/use-live-api";
import type { ReviewedList } from "@/lib/server/counts/calls/schemas";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { KIND_LABELS, OUTCOME_TONES } from "./call-words";

type Row = ReviewedList["documents"][number];

interface Reading {
  data?: ReviewedList;
  error?: Error;
}

export function useReviewed(countId: string, query: string): Reading {
  return useLiveApi<ReviewedList>(countId, `/calls?${query}`, { pauseMilliseconds: 2000 });
}

function DocumentCell({ matterId, row }: { matterId: string; row: Row }): ReactNode {
  return (
    <>
      <Link href={`/matters/${matterId}/documents/${row.documentId}`} prefetch={false} className="link">
        {row.externalId}
      </Link>{" "}
      {row.calls.some(({ privileged }) => privileged) && <Badge tone="danger">Flagged as privileged</Badge>}
      <span className="line-clamp-1 text-[13px] text-muted">{row.title}</span>
    </>
  );
}

const PILE: Column<Row> = { header: "Pile", cell: ({ pile }) => pile, className: "text-[13px]" };

const CALLS: Column<Row>[] = [
  {
    header: "Call",
    cell: ({ outcome, tags }) => (
      <>
        <Badge tone={OUTCOME_TONES[outcome]}>{OUTCOME_LABELS[outcome]}</Badge>
        <span className="block text-[13px] text-muted">{tags.join(", ")}</span>
      </>
    ),
  },
  {
    header: "Decided by",
    className: "text-[13px] max-sm:hidden",
    cell: ({ calls, outcome }) =>
      calls.map((call, place) => (
        <span key={place} className="block">
          <bdi>{call.reviewer}</bdi>
          <span className="text-muted">
            {call.kind !== "first" && `, ${KIND_LABELS[call.kind].toLowerCase()}`}
            {call.outcome !== outcome && `: ${OUTCOME_LABELS[call.outcome].toLowerCase()}`}
          </span>
        </span>
      )),
  },
];

interface ReviewedTableProps {
  count: CountDetail;
  reading: Reading;
  /** Show only so many, without their calls. */
  brief?: number;
  empty: string;
}

/** Goes in a flush Card. */
export function ReviewedTable({
  count,
  reading: { data, error },
  brief,
  empty,
}: ReviewedTableProps): ReactNode {
  if (error || !data) {
    return (
      <div className="px-5 pb-4">{error ? <Notice tone="danger">{error.message}</Notice> : <Skeleton />}</div>
    );
  }
  if (data.isSealed) {
    return (
      <EmptyState title="Hidden until the checks are made">
        You check this count, and a checker must not know what the reviewers called.
      </EmptyState>
    );
  }
  const columns: Column<Row>[] = [
    {
      header: "Document",
      cell: (row) => <DocumentCell matterId={count.matterId} row={row} />,
      className: "w-1/2 wrap-anywhere",
    },
    ...(count.plan.validation ? [PILE] : []),
    ...(brief ? [] : CALLS),
  ];
  return (
    <>
      {data.documents.length === 0 ? (
        <EmptyState title={empty} />
      ) : (
        <Table
          label="Reviewed documents"
          columns={columns}
          rows={data.documents.slice(0, brief)}
          rowKey={({ documentId }) => documentId}
        />
      )}
      {data.awaitingSecondReview > 0 && (
        <p className="border-t px-5 py-3 text-[13px] text-muted">
          Not listed yet: {formatQuantity(data.awaitingSecondReview, "document")} whose blind second review is
          still to come.
        </p>
      )}
    </>
  );
}
