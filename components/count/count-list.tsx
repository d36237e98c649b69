import Link from "next/link";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { CountSummary } from "@/lib/server/counts/schemas";
import { formatDate, formatQuantity } from "@/lib/text/format";
import { describeProgress, summarizeResult } from "./describe-count";
import { StatusBadge } from "./status-badge";

function describeResult(count: CountSummary): string {
  const { status, populationSize, createdAt } = count;
  const result = summarizeResult(count);
  if (!result) return `${formatQuantity(populationSize, "document")}, started ${formatDate(createdAt)}`;
  return status === "final" ? result : `${result}, provisional`;
}

export function CountList({
  counts,
  showMatter,
}: {
  counts: CountSummary[];
  showMatter?: boolean;
}): ReactNode {
  return (
    <ul>
      {counts.map((count) => (
        <li
          key={count.id}
          className="relative flex flex-wrap items-center gap-x-6 gap-y-2 border-t px-5 py-3.5 hover:bg-sunken/60"
        >
          <div className="min-w-0 flex-1 max-sm:basis-full">
            {showMatter && <p className="truncate text-xs text-muted">{count.matterName}</p>}
            <div className="flex items-center gap-2">
              <Link
                href={`/counts/${count.id}`}
                prefetch={false}
                className="truncate font-medium after:absolute after:inset-0"
              >
                {count.name ?? count.question}
              </Link>
              {count.plan.validation && <Badge>Validation</Badge>}
              {count.continuesId && <Badge>New documents</Badge>}
              <StatusBadge status={count.status} />
            </div>
            <p className="mt-0.5 text-[13px] text-muted tabular-nums">{describeResult(count)}</p>
          </div>
          <div className="w-44 shrink-0 max-sm:flex-1">
            <p className="mb-1.5 text-xs text-muted tabular-nums">{describeProgress(count)}</p>
            <ProgressBar label="Reviews done" value={count.progress.reviewed} max={count.progress.planned} />
          </div>
          <div className="relative flex w-18 justify-end">
            {count.status === "running" && count.role !== "observer" && (
              <LinkButton href={`/review/${count.id}`} size="small">
                Review
              </LinkButton>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}
