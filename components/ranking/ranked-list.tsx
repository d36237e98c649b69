import Link from "next/link";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button, DownloadButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { type Column, Table } from "@/components/ui/table";
import type { RankingView } from "@/lib/server/ranking/schemas";
import { formatInteger } from "@/lib/text/format";

type Row = RankingView["documents"][number];

interface RankedListProps {
  matterId: string;
  countId: string;
  ranking: RankingView;
  offset: number;
}

function showScore({ score }: Row): ReactNode {
  if (score === 100) return <Badge tone="good">Called relevant</Badge>;
  return score === 0 ? <Badge tone="neutral">Called not relevant</Badge> : score.toFixed(1);
}

function listColumns(matterId: string, hasPiles: boolean): Column<Row>[] {
  const document = ({ documentId, externalId, title }: Row): ReactNode => (
    <>
      <Link href={`/matters/${matterId}/documents/${documentId}`} prefetch={false} className="link">
        {externalId}
      </Link>
      <span className="line-clamp-1 text-[13px] text-muted">{title}</span>
    </>
  );
  return [
    { header: "Rank", cell: ({ rank }) => formatInteger(rank), numeric: true, className: "w-0 text-muted" },
    { header: "Document", cell: document, className: "wrap-anywhere" },
    ...(hasPiles ? [{ header: "Pile", cell: ({ pile }: Row) => pile, className: "text-[13px]" }] : []),
    { header: "Score", cell: showScore, numeric: true, className: "w-0 whitespace-nowrap" },
  ];
}

export function RankedList({ matterId, countId, ranking, offset }: RankedListProps): ReactNode {
  const { documents, total, pageSize } = ranking;
  const goTo = (place: number): void =>
    history.replaceState(null, "", `?offset=${Math.max(0, Math.min(total - 1, place))}`);
  return (
    <Card
      title="Ranked documents"
      description="Those that the sample found relevant come first, and those that it found not relevant come last. Any other document's score is a guess, out of 100, at its chance of being relevant."
      actions={["csv", "dat"].map((format) => (
        <DownloadButton key={format} size="small" href={`/api/v1/counts/${countId}/ranking.${format}`}>
          Overlay ({format.toUpperCase()})
        </DownloadButton>
      ))}
      flush
    >
      <Table
        label="Ranked documents"
        columns={listColumns(
          matterId,
          documents.some(({ pile }) => pile !== null),
        )}
        rows={documents}
        rowKey={({ rank }) => rank}
      />
      <nav
        aria-label="Pages of the ranking"
        className="flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3 text-[13px]"
      >
        <form
          className="mr-auto"
          onSubmit={(event) => {
            event.preventDefault();
            goTo(Number(new FormData(event.currentTarget).get("rank")) - 1);
          }}
        >
          <label className="flex items-center gap-2 text-muted">
            Go to rank
            <input
              key={offset}
              name="rank"
              type="number"
              min={1}
              max={total}
              defaultValue={offset + 1}
              required
              className="h-7 w-24 rounded-md border bg-surface px-2 text-ink tabular-nums"
            />
            of {formatInteger(total)}
          </label>
        </form>
        <Button size="small" disabled={offset === 0} onClick={() => goTo(offset - pageSize)}>
          Previous
        </Button>
        <Button size="small" disabled={offset + pageSize >= total} onClick={() => goTo(offset + pageSize)}>
          Next
        </Button>
      </nav>
    </Card>
  );
}
