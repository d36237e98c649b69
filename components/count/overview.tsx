"use client";

import { type ReactNode, useState } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { useLiveApi } from "@/components/ui/use-live-api";
import type { PrivateTerms } from "@/lib/server/counts/progress/list-private-terms";
import type { CountOverview } from "@/lib/server/counts/schemas";
import type { Sequel } from "@/lib/server/counts/sequels/find-sequel";
import { FieldBreakdown, type FieldOption, TagBreakdown } from "./breakdowns";
import { DemoCard } from "./demo-card";
import { DemoValidation } from "./demo-validation";
import { EstimateChart } from "./estimate-chart";
import { Finding } from "./finding";
import { NextStep } from "./next-step";
import { PlanCard } from "./plan-card";
import { ProgressCard } from "./progress-card";
import { CombinedTotal, SequelNotice } from "./sequel-notices";
import { StrataCard } from "./strata-card";
import { TeamCard } from "./team-card";
import { MissedCard } from "./validation/missed-card";
import { MissedChart } from "./validation/missed-chart";
import { PileSizes } from "./validation/pile-sizes";
import { TwoByTwo } from "./validation/two-by-two";
import { ValidationMeasures } from "./validation/validation-finding";
import { WaitingNotice } from "./waiting-notice";

interface OverviewProps {
  initial: CountOverview;
  fields: FieldOption[];
  sequel: Sequel;
  /** For case managers only. */
  terms: PrivateTerms | null;
}

export function Overview({ initial, fields, sequel, terms }: OverviewProps): ReactNode {
  const { data: overview = initial, error } = useLiveApi(initial.count.id, "/overview", {
    fallbackData: initial,
  });
  const [showsTruth, setShowsTruth] = useState(false);
  const { count, history, rounds, forecast, division } = overview;
  const { validation } = count;
  const isManager = count.role === "manager";
  const strata = rounds.length > 0 && <StrataCard rounds={rounds} piles={division?.piles} />;
  return (
    <div className="space-y-5">
      <Notice tone="warn">{error && `These figures may be out of date. ${error.message}`}</Notice>
      <Card>
        <Finding overview={overview} />
        {validation && <ValidationMeasures overview={overview} validation={validation} />}
        <CombinedTotal overview={overview} />
        {history.length > 0 && !division && (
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
          <WaitingNotice overview={overview} />
          <NextStep overview={overview} />
          <SequelNotice count={count} sequel={sequel} />
          <DemoCard overview={overview} showsTruth={showsTruth} onShowTruth={() => setShowsTruth(true)} />
          {count.isDemo && isManager && !division && <DemoValidation matterId={count.matterId} />}
        </div>
      </Card>
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[1fr_20rem]">
        <div className="min-w-0 space-y-5">
          {validation && <MissedChart validation={validation} />}
          {validation && <TwoByTwo validation={validation} />}
          {division && isManager && count.progress.reviewed > 0 && <MissedCard count={count} />}
          {!division && strata}
          {count.result && count.tags.length > 0 && <TagBreakdown count={count} />}
          {count.result && fields.length > 0 && <FieldBreakdown count={count} fields={fields} />}
          {division && strata}
        </div>
        <div className="grid grid-cols-1 gap-5 sm:grid-cols-2 lg:grid-cols-1">
          <ProgressCard overview={overview} />
          {division && (
            <Card title="Piles">
              <PileSizes
                showsRules
                division={{
                  ...division,
                  piles: division.piles.map((pile, at) => ({
                    ...pile,
                    definition: terms?.pileRules[at] ?? pile.definition,
                  })),
                }}
              />
            </Card>
          )}
          <TeamCard overview={overview} />
          <PlanCard count={count} query={terms?.query} />
        </div>
      </div>
    </div>
  );
}
