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
import { parseQuery } from "@/lib/search/parse-query";
import { listTerms } from "@/lib/search/query";
import type { DocumentHit } from "@/lib/server/search/read-hits";
import { formatDate, formatInteger, formatQuantity } from "@/lib/text/format";
import { TermHitsCard } from "./term-hits-card";
import { type SearchRequest, useSearch } from "./use-search";
import { useTermHits } from "./use-term-hits";

const PAGE_SIZE = 50;

function highlight(hit: DocumentHit, field: DocumentHit["highlights"][number]["field"]): ReactNode {
  const text = hit[field] ?? "";
  const spans = hit.highlights.filter((span) => span.field === field);
  const marked = spans.flatMap(({ start, end }, index) => [
    text.slice(spans[index - 1]?.end ?? 0, start),
    <mark key={start} className="rounded-xs bg-mark-yellow text-ink">
      {text.slice(start, end)}
    </mark>,
  ]);
  return [...marked, text.slice(spans.at(-1)?.end ?? 0)];
}

function listColumns(matterId: string): Column<DocumentHit>[] {
  return [
    {
      header: "Id",
      className: "w-52 min-w-36 align-top wrap-anywhere",
      cell: (hit) => (
        <Link prefetch={false} href={`/matters/${matterId}/documents/${hit.id}`} className="link">
          {highlight(hit, "externalId")}
        </Link>
      ),
    },
    {
      header: "Document",
      className: "min-w-64 align-top wrap-anywhere",
      cell: (hit) => (
        <>
          <div className="flex flex-wrap items-center gap-x-2 font-medium">
            {(hit.subject ?? hit.fileName) && (
              <bdi className="line-clamp-1">
                {highlight(hit, hit.subject === null ? "fileName" : "subject")}
              </bdi>
            )}
            {!hit.isTopLevel && <Badge>Attachment</Badge>}
            {hit.isDuplicate && <Badge>Duplicate</Badge>}
            {hit.isRecognised && <Badge>OCR</Badge>}
            {hit.flag && !hit.isRecognised && <Badge tone="warn">Flagged</Badge>}
          </div>
          <p dir="auto" className="line-clamp-2 text-[13px] text-muted">
            {hit.excerpt ? highlight(hit, "excerpt") : hit.flag || "No text"}
          </p>
        </>
      ),
    },
    {
      header: "Custodian",
      className: "w-36 min-w-28 align-top wrap-anywhere",
      cell: (hit) => highlight(hit, "custodian"),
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
  const terms = listTerms(parseQuery(request.query)).length;
  const termHits = useTermHits(matterId, terms > 0 ? request : null);
  const byTerm = terms > 1 && <TermHitsCard {...termHits} />;
  const total = termHits.hits ? ` of ${formatInteger(termHits.hits.documents)}` : "";
  if (!hasMore && documents.length === 0) {
    return (
      <>
        {byTerm}
        <Card>
          <EmptyState title="No document matches">
            Words side by side must all occur. Try fewer, put OR between them, or remove a filter.
          </EmptyState>
        </Card>
      </>
    );
  }
  return (
    <>
      <Notice tone="danger">{error}</Notice>
      {byTerm}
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
            {isSearching
              ? `Searching: ${found} found so far`
              : hasMore
                ? `The first ${found}${total}`
                : found}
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
