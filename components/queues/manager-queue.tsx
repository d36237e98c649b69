import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { type Column, Table } from "@/components/ui/table";
import type { QueuesView } from "@/lib/server/quality/get-queues";
import { formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";

const REASONS = { asked: "Question", disagreement: "Disagreement", late: "Late decision" };

const COLUMNS: Column<QueuesView["managerQueue"][number]>[] = [
  { header: "Document", cell: ({ externalId }) => externalId, className: "w-1/4 font-medium wrap-anywhere" },
  {
    header: "Why",
    cell: ({ reason }) => reason && <Badge tone="warn">{REASONS[reason]}</Badge>,
    className: "w-36",
  },
  {
    header: "Calls",
    cell: ({ calls }) =>
      calls.map(({ reviewer, outcome, note }, index) => (
        <p key={index} className="line-clamp-2 wrap-anywhere">
          <span className="text-muted">{reviewer}:</span> {outcome && OUTCOME_LABELS[outcome]}{" "}
          {note && <q className="text-muted">{note}</q>}
        </p>
      )),
  },
];

export function ManagerQueue({ countId, queues }: { countId: string; queues: QueuesView }): ReactNode {
  const waiting = queues.outstanding.withManager;
  if (waiting === 0) {
    return (
      <Card
        title="For your ruling"
        description="Nothing needs you. Disagreements, late decisions and reviewers' questions come here."
        flush
      />
    );
  }
  const rule = (
    <LinkButton href={`/review/${countId}?queue=manager`} variant="primary" size="small">
      Rule on {formatQuantity(waiting, "document")}
    </LinkButton>
  );
  return (
    <Card
      title="For your ruling"
      description="Your ruling supersedes every other call. All stay on record."
      actions={rule}
      flush
    >
      <Table
        label="Draws that wait for a ruling"
        columns={COLUMNS}
        rows={queues.managerQueue}
        rowKey={({ drawId }) => drawId}
      />
    </Card>
  );
}
