"use client";

import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Button, LinkButton } from "@/components/ui/button";
import { SelectField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { QueuesView } from "@/lib/server/quality/get-queues";
import { formatInteger } from "@/lib/text/format";

type Queue = QueuesView["strata"][number];

interface Team {
  countId: string;
  reviewers: QueuesView["reviewers"];
}

function OpenDraw({ countId, reviewers, draw }: Team & { draw: Queue["draws"][number] }): ReactNode {
  const path = `/counts/${countId}/draws/${draw.drawId}`;
  const release = useAction(() => api(`${path}/release`, { method: "POST" }));
  const [isAssigning, setIsAssigning] = useState(false);
  return (
    <li className="flex flex-wrap items-center gap-x-3 py-1.5 pr-5 pl-11">
      <span className="w-64 truncate">{draw.externalId}</span>
      <span className="flex flex-1 items-center gap-2 text-muted">
        {draw.holder ? `With ${draw.holder.name}` : "Waiting"}
        {draw.isSecondReview && <Badge>Second review</Badge>}
      </span>
      {draw.holder && (
        <Button
          size="small"
          variant="ghost"
          busy={release.busy}
          aria-label={`Release ${draw.externalId}`}
          onClick={() => release.run()}
        >
          Release
        </Button>
      )}
      <Button
        size="small"
        variant="ghost"
        aria-label={`Reassign ${draw.externalId}`}
        onClick={() => setIsAssigning(true)}
      >
        Reassign
      </Button>
      <Notice tone="danger" className="w-full">
        {release.error}
      </Notice>
      {isAssigning && (
        <FormDialog
          title="Reassign this document"
          description="It is kept for that person for a day."
          submitLabel="Reassign"
          onSubmit={(body) => api(`${path}/assignment`, { body })}
          onClose={() => setIsAssigning(false)}
        >
          <SelectField label="Reviewer" name="reviewerId" required>
            {reviewers.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </SelectField>
        </FormDialog>
      )}
    </li>
  );
}

export function StratumQueue({ queue, ...team }: Team & { queue: Queue }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const { round, stratum, name, open, drawn, holders, draws } = queue;
  const title = `Round ${round}, ${name ?? `stratum ${stratum + 1}`}`;
  return (
    <li className="border-t">
      <div className="flex items-center gap-3 px-5 py-2">
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => setIsOpen(!isOpen)}
          className="flex w-70 items-center gap-2 py-1 font-medium"
        >
          <ChevronRight className={clsx("size-4 shrink-0 text-muted", isOpen && "rotate-90")} aria-hidden />
          <span className="truncate">{title}</span>
        </button>
        <span className="w-32 tabular-nums">
          {formatInteger(open)} of {formatInteger(drawn)} open
        </span>
        <span className="min-w-0 flex-1 truncate text-muted">
          {holders.length > 0 && `With ${holders.join(", ")}`}
        </span>
        <LinkButton
          href={`/review/${team.countId}?round=${round}&stratum=${stratum}`}
          size="small"
          aria-label={`Review ${title}`}
        >
          Review
        </LinkButton>
      </div>
      {isOpen && (
        <ul className="border-t bg-canvas py-1 text-[13px]">
          {draws.map((draw) => (
            <OpenDraw key={draw.drawId} draw={draw} {...team} />
          ))}
          {open > draws.length && (
            <li className="py-1.5 pl-11 text-muted">And {formatInteger(open - draws.length)} more.</li>
          )}
        </ul>
      )}
    </li>
  );
}
