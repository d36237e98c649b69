"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { ProgressBar } from "@/components/ui/progress-bar";
import { type Column, Table } from "@/components/ui/table";
import type { DocumentHit } from "@/lib/server/search/read-hits";
import { formatDate, formatQuantity } from "@/lib/text/format";
import { type SearchRequest, useSearch } from "./use-search";

const PAGE_SIZE = 50;

function listColumns(matterId: string): Column<DocumentHit>[] {
  return [
    {
      header: "Id",
      className: "w-52 min-w-36 align-top wrap-anywhere",
      cell: ({ id, externalId }) => (
        <Link prefetch={false} href={`/matters/${matterId}/documents/${id}`} className="link">
          {externalId}
        </Link>
      ),
    },
    {
      header: "Document",
      className: "min-w-64 align-top wrap-anywhere",
      cell: ({ subject, fileName, excerpt, flag, isTopLevel, isDuplicate }) => (
        <>
          <div className="flex flex-wrap items-center gap-x-2 font-medium">
            {(subject ?? fileName) && <bdi className="line-clamp-1">{subject ?? fileName}</bdi>}
            {!isTopLevel && <Badge>Attachment</Badge>}
            {isDuplicate && <Badge>Duplicate</Badge>}
            {flag && <Badge tone="warn">Flagged</Badge>}
          </div>
          <p dir="auto" className="line-clamp-2 text-[13px] text-muted">
            {excerpt || flag || "No text"}
          </p>
        </>
      ),
    },
    {
      header: "Custodian",
      className: "w-36 min-w-28 align-top wrap-anywhere",
      cell: ({ custodian }) => custodian,
    },
    {
      header: "Date",
      className: "w-32 align-top whitespace-nowrap tabular-nums",
      cell: ({ date }) => date && formatDate(date),
    },
  ];
}

export function SearchResults({
  matterId,
  request,
}: {
  matterId: string;
  request: SearchRequest;
}): ReactNode {
  const [wanted, setWanted] = useState(PAGE_SIZE);
  const { documents, searched, isSearching, hasMore, error } = useSearch(matterId, request, wanted);
  const found = formatQuantity(documents.length, "document");
  if (!hasMore && documents.length === 0) {
    return (
      <Card>
        <EmptyState title="No document matches">
          Every word must occur. Try fewer words, or remove a filter.
        </EmptyState>
      </Card>
    );
  }
  return (
    <>
      <Notice tone="danger">{error}</Notice>
      <Card flush>
        {documents.length > 0 && (
          <div className="border-b pt-1">
            <Table
              label="Documents"
              columns={listColumns(matterId)}
              rows={documents}
              rowKey={({ id }) => id}
            />
          </div>
        )}
        <div className="flex min-h-13 items-center justify-between gap-4 px-5 py-3">
          <p role="status" className="shrink-0 text-[13px] text-muted">
            {isSearching ? `Searching: ${found} found so far` : hasMore ? `The first ${found}` : found}
          </p>
          {isSearching && <ProgressBar label="Searched" value={searched} max={1} className="max-w-64" />}
          {hasMore && !isSearching && !error && (
            <Button size="small" onClick={() => setWanted(documents.length + PAGE_SIZE)}>
              Show more
            </Button>
          )}
        </div>
      </Card>
    </>
  );
}
