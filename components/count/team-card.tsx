import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { formatInteger } from "@/lib/text/format";

export function TeamCard({ overview: { team, count } }: { overview: CountOverview }): ReactNode {
  return (
    <Card title="Reviewers">
      {team.length === 0 && (
        <p className="text-muted">
          Nobody has decided a document yet.{" "}
          {count.role === "manager" && (
            <Link href={`/matters/${count.matterId}/members`} prefetch={false} className="link">
              Invite reviewers
            </Link>
          )}
        </p>
      )}
      <ul className="space-y-2">
        {team.map(({ name, reviews, perHour, isActive }, index) => (
          <li key={index} className="flex items-center gap-2 tabular-nums">
            <span
              role="img"
              aria-label={isActive ? "At work" : "Away"}
              className={clsx("size-1.5 shrink-0 rounded-full", isActive ? "bg-good" : "bg-line-strong")}
            />
            <span className="flex-1 truncate">{name}</span>
            {perHour !== null && <span className="text-xs text-muted">{formatInteger(perHour)} an hour</span>}
            <span className="min-w-8 text-right">{formatInteger(reviews)}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
