import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { type Column, Table } from "@/components/ui/table";
import type { TermHits } from "@/lib/server/search/count-term-hits";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import type { TermHitsState } from "./use-term-hits";

const COLUMNS: Column<TermHits["terms"][number]>[] = [
  { header: "Term", className: "wrap-anywhere", cell: ({ term }) => <bdi>{term}</bdi> },
  { header: "Hits", numeric: true, className: "w-24", cell: ({ hits }) => formatInteger(hits) },
  { header: "Unique hits", numeric: true, className: "w-28", cell: (row) => formatInteger(row.uniqueHits) },
];

export function TermHitsCard({ hits, error, className }: TermHitsState & { className?: string }): ReactNode {
  if (error) {
    return (
      <Notice tone="danger" className={className}>
        {error}
      </Notice>
    );
  }
  return (
    <Card flush className={className}>
      {hits && (
        <div className="max-h-80 overflow-y-auto border-b pt-1">
          <Table label="Hits by term" columns={COLUMNS} rows={hits.terms} rowKey={({ term }) => term} />
        </div>
      )}
      <p role="status" className="px-5 py-3 text-[13px] text-muted">
        {hits
          ? `The whole search finds ${formatQuantity(hits.documents, "document")}. A unique hit is a document that no other term finds.`
          : "Counting each term's hits…"}
      </p>
    </Card>
  );
}
