"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button, DownloadButton, LinkButton } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { describeOutstanding } from "@/lib/text/outstanding";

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
    const downloads = [
      ["report.pdf", "Report (PDF)"],
      ["decisions.csv", "Decisions (CSV)"],
    ].map(([file, label]) => (
      <DownloadButton key={file} href={`/api/v1/counts/${count.id}/${file}`} size="small">
        {label}
      </DownloadButton>
    ));
    return (
      <Notice tone="good" action={downloads}>
        This count is final. The Report tab also has the overlay, and the bundle for the other side&apos;s
        expert.
      </Notice>
    );
  }
  if (overview.designError) return <FailedRound overview={overview} />;
  if (!isManager) return null;
  if (overview.canFinish) return <Finish countId={count.id} />;
  if (count.status === "paused") {
    return (
      <Notice tone="warn" action={link("settings", "Resume in Settings")}>
        This count is paused, so reviewers get no documents.
      </Notice>
    );
  }
  const isLastMile = count.progress.fullyDrawn && outstanding.open === 0;
  if (!isLastMile && outstanding.withManager === 0) return null;
  return (
    <Notice tone="warn" action={link("queues", "Open the queues")}>
      Needed before this count can finish: {describeOutstanding({ ...outstanding, open: 0 })}.
    </Notice>
  );
}
