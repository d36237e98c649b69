import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { type Column, Table } from "@/components/ui/table";
import type { QualityView } from "@/lib/server/quality/get-quality";
import { formatDuration, formatInteger, formatPercent } from "@/lib/text/format";

const COLUMNS: Column<QualityView["reviewers"][number]>[] = [
  { header: "Reviewer", cell: ({ name }) => name, className: "font-medium" },
  { header: "Documents", numeric: true, cell: ({ reviews }) => formatInteger(reviews) },
  { header: "Time", numeric: true, cell: ({ seconds }) => formatDuration(seconds) },
  {
    header: "An hour",
    numeric: true,
    cell: ({ perHour }) => (perHour === null ? "–" : formatInteger(perHour)),
  },
  { header: "First reviews", numeric: true, cell: ({ firstReviews }) => formatInteger(firstReviews) },
  { header: "Checked", numeric: true, cell: ({ checked }) => formatInteger(checked) },
  { header: "Awaiting a ruling", numeric: true, cell: ({ disputed }) => formatInteger(disputed) },
  {
    header: "Overturned",
    numeric: true,
    cell: ({ overturned, checked }) =>
      checked === 0 ? "–" : `${formatInteger(overturned)} (${formatPercent(overturned / checked, 0)})`,
  },
];

export function ReviewersCard({ reviewers }: Pick<QualityView, "reviewers">): ReactNode {
  return (
    <Card
      title="Pace and overturns"
      description="Time is how long documents were on screen, at most ten minutes each. A call is overturned when a ruling changes it."
      flush
    >
      {reviewers.length === 0 ? (
        <EmptyState title="Nobody has decided a document yet">
          Each reviewer appears here with their first decision.
        </EmptyState>
      ) : (
        <Table label="Reviewers" columns={COLUMNS} rows={reviewers} rowKey={({ reviewerId }) => reviewerId} />
      )}
    </Card>
  );
}
