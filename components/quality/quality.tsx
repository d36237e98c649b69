"use client";

import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { useLiveApi } from "@/components/ui/use-live-api";
import type { QualityView } from "@/lib/server/quality/get-quality";
import { AgreementCard } from "./agreement-card";
import { CostCard } from "./cost-card";
import { ReviewersCard } from "./reviewers-card";

export function Quality({ countId, initial }: { countId: string; initial: QualityView }): ReactNode {
  const { data: quality = initial, error } = useLiveApi(countId, "/quality", {
    fallbackData: initial,
    pauseMilliseconds: 2000,
  });
  return (
    <div className="space-y-5">
      <Notice tone="warn">{error?.message}</Notice>
      <AgreementCard quality={quality} />
      <ReviewersCard reviewers={quality.reviewers} />
      <CostCard countId={countId} quality={quality} />
    </div>
  );
}
