"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button, LinkButton } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { describeOutstanding } from "@/lib/text/outstanding";
import { ChecksStep } from "./checks-step";
import { PreparationNotice } from "./preparation-notice";

function FailedRound({ overview: { count, designError } }: { overview: CountOverview }): ReactNode {
  const { run, busy, error } = useAction(() => api(`/counts/${count.id}/retry`, { method: "POST" }));
  const retry = (
    <Button size="small" busy={busy} onClick={() => run()}>
      Try again
    </Button>
  );
  return (
    <Notice tone="danger" action={count.role === "manager" && retry}>
      The next round could not be drawn. {error ?? designError}
    </Notice>
  );
}

function Finish({ countId }: { countId: string }): ReactNode {
  const router = useRouter();
  const [isOpen, setIsOpen] = useState(false);
  const button = (
    <Button size="small" variant="primary" onClick={() => setIsOpen(true)}>
      Finish count
    </Button>
  );
  return (
    <>
      <Notice tone="good" action={button}>
        Every drawn document is reviewed. Finish the count to make its result final.
      </Notice>
      {isOpen && (
        <FormDialog
          title="Finish this count?"
          description="The result becomes final and the seed is revealed. No decision can change afterwards, and the count cannot be extended."
          submitLabel="Make it final"
          onSubmit={() => api(`/counts/${countId}/finish`, { method: "POST" }).then(() => router.refresh())}
          onClose={() => setIsOpen(false)}
        />
      )}
    </>
  );
}

function MissedMargin({ count: { id, plan } }: Pick<CountOverview, "count">): ReactNode {
  const body = {
    budget: plan.budget,
    reason: "Calls changed after the planned margin was met, and it was missed again.",
  };
  const { run, busy, error } = useAction(() => api(`/counts/${id}/extend`, { body }));
  const goOn = (
    <Button size="small" busy={busy} onClick={() => run()}>
      Go on to the margin
    </Button>
  );
  return (
    <Notice tone="warn" action={goOn}>
      {error ?? "Calls have changed since the margin was met, and the interval is now wider than planned."}
    </Notice>
  );
}

/** What the count needs from the person looking at it, if anything. */
export function NextStep({ overview }: { overview: CountOverview }): ReactNode {
  const { count, outstanding } = overview;
  const isManager = count.role === "manager";
  const link = (path: string, label: string): ReactNode => (
    <LinkButton href={`/counts/${count.id}/${path}`} size="small">
      {label}
    </LinkButton>
  );
  if (count.status === "abandoned") return null;
  if (count.status === "final") {
    return (
      <Notice tone="good" action={link("report", "Open the report")}>
        This count is final. Its report has the PDF, the exports and the audit bundle.
      </Notice>
    );
  }
  if (overview.designError) return <FailedRound overview={overview} />;
  if (overview.preparedShare !== null)
    return (
      <PreparationNotice share={overview.preparedShare}>
        This count waits for that, and then goes on by itself.
      </PreparationNotice>
    );
  if (!isManager) return null;
  const margin = overview.missesMargin && <MissedMargin count={count} />;
  if (overview.canFinish || (count.checks && overview.canStartChecks)) {
    return (
      <>
        {margin}
        {count.checks && overview.canStartChecks ? (
          <ChecksStep countId={count.id} checks={count.checks} />
        ) : (
          <Finish countId={count.id} />
        )}
      </>
    );
  }
  if (count.status === "paused") {
    return (
      <Notice tone="warn" action={link("settings", "Resume in Settings")}>
        This count is paused, so reviewers get no documents.
      </Notice>
    );
  }
  if (count.checks?.stage === "running") return <ChecksStep countId={count.id} checks={count.checks} />;
  const isLastMile = count.progress.fullyDrawn && outstanding.open === 0;
  // The questions that hold up the estimate have a notice of their own.
  if (!isLastMile && outstanding.withManager <= (overview.waitingFor?.asked ?? 0)) return null;
  return (
    <Notice tone="warn" action={link("queues", "Open the queues")}>
      Needed before this count can finish: {describeOutstanding({ ...outstanding, open: 0 })}.
    </Notice>
  );
}
