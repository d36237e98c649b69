"use client";

import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { formatInteger, formatPercent } from "@/lib/text/format";

const INVITATION =
  "This is the demo. Review some messages yourself, or let a simulated reviewer answer from the SpamAssassin corpus's spam labels.";

interface DemoCardProps {
  overview: CountOverview;
  showsTruth: boolean;
  onShowTruth: () => void;
}

function describeTruth({ count, demo }: CountOverview, trueCount: number): string {
  const missed = demo?.trueMissed ?? null;
  const recall = missed === null || trueCount === 0 ? null : 1 - missed / trueCount;
  const withheld =
    recall === null
      ? ""
      : ` ${formatInteger(missed ?? 0)} of them were missed, so the true recall is ${formatPercent(recall)}.`;
  const truth = `By the corpus's own labels, ${formatInteger(trueCount)} messages are unsolicited.${withheld}`;
  const [result, value] = recall === null ? [count.result, trueCount] : [count.validation?.recall, recall];
  if (!result) return truth;
  return result.lower <= value + 1e-9 && value - 1e-9 <= result.upper
    ? `${truth} The interval holds that number.`
    : `${truth} The interval misses it, as a few do by chance, and more do where calls differ from those labels.`;
}

export function DemoCard({ overview, showsTruth, onShowTruth }: DemoCardProps): ReactNode {
  const { count, demo, canFinish } = overview;
  const { run, busy, error } = useAction((simulating: boolean) =>
    api(`/counts/${count.id}/simulation`, { method: "PUT", body: { simulating } }),
  );
  if (demo?.trueCount == null) return null;
  const canSimulate = count.role === "manager" && count.status === "running" && !canFinish;
  const actions = (
    <>
      {!showsTruth && count.result && (
        <Button size="small" onClick={onShowTruth}>
          Compare with the true {count.plan.validation ? "recall" : "count"}
        </Button>
      )}
      {canSimulate && (
        <Button
          size="small"
          variant={demo.simulating ? "secondary" : "primary"}
          busy={busy}
          onClick={() => run(!demo.simulating)}
        >
          {demo.simulating ? "Stop the simulated reviewer" : "Start the simulated reviewer"}
        </Button>
      )}
    </>
  );
  return (
    <>
      <Notice tone="accent" action={actions}>
        {showsTruth
          ? describeTruth(overview, demo.trueCount)
          : canSimulate
            ? INVITATION
            : "This is the demo, so the true count is known."}
      </Notice>
      <Notice tone="danger">{error}</Notice>
    </>
  );
}
