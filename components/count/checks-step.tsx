"use client";

import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button, LinkButton } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import type { CheckProgress } from "@/lib/server/checks/schemas";
import { formatQuantity } from "@/lib/text/format";

/** The manager's step between the last review and the finish. */
export function ChecksStep({ countId, checks }: { countId: string; checks: CheckProgress }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  if (checks.stage === "running") {
    const link = (
      <LinkButton href={`/counts/${countId}/settings`} size="small">
        Manage checkers
      </LinkButton>
    );
    return (
      <Notice tone="accent" action={link}>
        The checkers have {formatQuantity(checks.size - checks.made, "document")} left, under “Review
        documents”. The count is corrected once all are checked.
      </Notice>
    );
  }
  const button = (
    <Button size="small" variant="primary" onClick={() => setIsOpen(true)}>
      Start the checks
    </Button>
  );
  return (
    <>
      <Notice tone="good" action={button}>
        Every drawn document is reviewed. The checks come next, and correct the count for reviewers&apos;
        mistakes.
      </Notice>
      {isOpen && (
        <FormDialog
          title="Start the checks?"
          description={`The seed picks up to ${formatQuantity(checks.size, "reviewed document")} for the checkers. From then on no call or ruling can change, and the count cannot be extended.`}
          submitLabel="Start"
          onSubmit={() => api(`/counts/${countId}/checks`, { method: "POST" })}
          onClose={() => setIsOpen(false)}
        />
      )}
    </>
  );
}
