import type { ReactNode } from "react";
import { CountList } from "@/components/count/count-list";
import { DemoValidation } from "@/components/count/demo-validation";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import type { CountSummary } from "@/lib/server/counts/schemas";
import type { MatterSummary } from "@/lib/server/matters/list-matters";
import { formatQuantity } from "@/lib/text/format";
import { DemoLoading } from "./demo-loading";

interface MatterCountsProps {
  matter: MatterSummary;
  counts: CountSummary[];
  documents: number;
}

function NewCountButton({ matterId }: { matterId: string }): ReactNode {
  return (
    <LinkButton href={`/matters/${matterId}/counts/new`} variant="primary">
      New count
    </LinkButton>
  );
}

function NoCounts({ matter, documents }: Omit<MatterCountsProps, "counts">): ReactNode {
  if (matter.role !== "manager") {
    return (
      <EmptyState title="No count has started">
        It will appear here when a case manager starts one.
      </EmptyState>
    );
  }
  if (matter.isDemo) return <DemoLoading matterId={matter.id} />;
  if (documents === 0) {
    const action = (
      <LinkButton href={`/matters/${matter.id}/imports`} variant="primary">
        Import documents
      </LinkButton>
    );
    return (
      <EmptyState title="This matter has no documents yet" action={action}>
        Import a load file, a mailbox or a folder. Then start a count.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      title={`Ready to count ${formatQuantity(documents, "document")}`}
      action={<NewCountButton matterId={matter.id} />}
    >
      Ask a question, choose how many reviews to spend, and Tallymark picks the documents to read.
    </EmptyState>
  );
}

export function MatterCounts({ matter, counts, documents }: MatterCountsProps): ReactNode {
  if (counts.length === 0) {
    return (
      <Card>
        <NoCounts matter={matter} documents={documents} />
      </Card>
    );
  }
  return (
    <>
      <Card
        title="Counts"
        description={`The matter holds ${formatQuantity(documents, "document")}.`}
        actions={matter.role === "manager" && <NewCountButton matterId={matter.id} />}
        flush
      >
        <CountList counts={counts} />
      </Card>
      {matter.isDemo && matter.role === "manager" && <DemoValidation matterId={matter.id} className="mt-5" />}
    </>
  );
}
