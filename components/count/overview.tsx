"use client";

import { type ReactNode, useState } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { useLiveApi } from "@/components/ui/use-live-api";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { FieldBreakdown, type FieldOption, TagBreakdown } from "./breakdowns";
import { DemoCard } from "./demo-card";
import { EstimateChart } from "./estimate-chart";
import { Finding } from "./finding";
import { NextStep } from "./next-step";
import { PlanCard } from "./plan-card";
import { ProgressCard } from "./progress-card";
import { StrataCard } from "./strata-card";
import { TeamCard } from "./team-card";

export function Overview({ initial, fields }: { initial: CountOverview; fields: FieldOption[] }): ReactNode {
  const { data: overview = initial, error } = useLiveApi(initial.count.id, "/overview", {
    fallbackData: initial,
  });
  const [showsTruth, setShowsTruth] = useState(false);
  const { count, history, rounds, forecast } = overview;
  return (
    <div className="space-y-5">
      <Notice tone="warn">{error && `These figures may be out of date. ${error.message}`}</Notice>
      <Card>
        <Finding overview={overview} />
        {history.length > 0 && (
          <div className="mt-3">
            <EstimateChart
              history={history}
              reviews={count.progress.reviewed + (forecast?.reviewsLeft ?? 0)}
              populationSize={count.populationSize}
              corrected={count.result?.corrected ? count.result : null}
              trueCount={showsTruth ? (overview.demo?.trueCount ?? null) : null}
            />
          </div>
        )}
        <div className="mt-4 space-y-2 empty:hidden">
          <NextStep overview={overview} />
          <DemoCard overview={overview} showsTruth={showsTruth} onShowTruth={() => setShowsTruth(true)} />
        </div>
      </Card>
      <div className="grid items-start gap-5 lg:grid-cols-[1fr_20rem]">
        <div className="min-w-0 space-y-5">
          {rounds.length > 0 && <StrataCard rounds={rounds} />}
          {count.result && count.tags.length > 0 && <TagBreakdown count={count} />}
          {count.result && fields.length > 0 && <FieldBreakdown count={count} fields={fields} />}
        </div>
        <div className="grid gap-5 sm:grid-cols-2 lg:grid-cols-1">
          <ProgressCard overview={overview} />
          <TeamCard overview={overview} />
          <PlanCard count={count} />
        </div>
      </div>
    </div>
  );
}
