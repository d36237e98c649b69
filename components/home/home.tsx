"use client";

import { ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { CountList } from "@/components/count/count-list";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { useApi } from "@/components/ui/use-api";
import type { CountSummary } from "@/lib/server/counts/schemas";
import type { MatterSummary } from "@/lib/server/matters/list-matters";
import { formatDate } from "@/lib/text/format";
import { ROLE_WORDS } from "@/lib/text/roles";
import { DemoButton, NewMatterButton } from "./matter-buttons";
import { Welcome } from "./welcome";

interface HomeProps {
  matters: MatterSummary[];
  counts: CountSummary[];
  canCreate: boolean;
}

function MatterRow({ matter }: { matter: MatterSummary }): ReactNode {
  return (
    <li className="border-t">
      <Link
        href={`/matters/${matter.id}`}
        prefetch={false}
        className="flex items-center gap-3 px-5 py-3 hover:bg-sunken/60"
      >
        <span className="truncate font-medium">{matter.name}</span>
        {matter.isDemo && <Badge tone="warn">Demo</Badge>}
        <span className="ml-auto shrink-0 text-[13px] text-muted">
          {ROLE_WORDS[matter.role].name} · since {formatDate(matter.createdAt)}
        </span>
        <ChevronRight className="size-4 shrink-0 text-muted" aria-hidden />
      </Link>
    </li>
  );
}

export function Home({ matters, canCreate, counts: initial }: HomeProps): ReactNode {
  const { data } = useApi<{ counts: CountSummary[] }>("/counts", {
    refreshInterval: 10_000,
    keepPreviousData: false,
  });
  const counts = data?.counts ?? initial;
  if (matters.length === 0 && canCreate) return <Welcome />;
  return (
    <>
      <PageHeader
        title="Matters"
        actions={
          canCreate && (
            <>
              {!matters.some(({ isDemo }) => isDemo) && <DemoButton variant="ghost" />}
              <NewMatterButton variant="primary" />
            </>
          )
        }
      />
      <div className="space-y-5">
        {counts.length > 0 && (
          <Card title="Running counts" flush>
            <CountList counts={counts} showMatter />
          </Card>
        )}
        <Card title="Your matters" flush>
          {matters.length === 0 && (
            <EmptyState title="You are not in a matter yet">
              Ask a case manager for an invitation link.
            </EmptyState>
          )}
          <ul>
            {matters.map((matter) => (
              <MatterRow key={matter.id} matter={matter} />
            ))}
          </ul>
        </Card>
      </div>
    </>
  );
}
