"use client";

import { Pause, Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Badge, type Tone } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import { ProgressBar } from "@/components/ui/progress-bar";
import { useAction } from "@/components/ui/use-action";
import { useApi } from "@/components/ui/use-api";
import type { OcrProgress as Progress } from "@/lib/server/ocr/get-progress";
import { describeProgress } from "./describe-progress";
import { FailedPages } from "./failed-pages";

const STATES: Record<Exclude<Progress["state"], "none">, [label: string, tone: Tone]> = {
  reading: ["Reading", "accent"],
  waiting: ["Waiting for a worker", "neutral"],
  paused: ["Paused", "warn"],
  done: ["Done", "good"],
};

const POLLING = { refreshInterval: 3000 };

/** Shows nothing in a matter without scans. */
export function OcrProgress({ matterId }: { matterId: string }): ReactNode {
  const path = `/matters/${matterId}/ocr`;
  const { data: progress, error, mutate } = useApi<Progress>(path, POLLING);
  const [isAsking, setIsAsking] = useState(false);
  const show = async (answer: Promise<Progress>): Promise<unknown> =>
    mutate(await answer, { revalidate: false });
  const pause = useAction((paused: boolean) => show(api(path, { method: "PATCH", body: { paused } })));
  const repeat = (which: "failed" | "all"): Promise<unknown> =>
    show(api(`${path}/repeat`, { body: { which } }));
  const retry = useAction(() => repeat("failed"));
  if (!progress || progress.state === "none") return null;

  const { state, pages, failures } = progress;
  const [label, tone] = STATES[state];
  const finished = pages.read + pages.failed;
  const isPaused = state === "paused";
  return (
    <Card
      title={
        <span className="flex items-center gap-2">
          Scanned pages <Badge tone={tone}>{label}</Badge>
        </span>
      }
      description={
        state === "done"
          ? "OCR has added their words to search, to what reviewers see, and to counts that start from now on."
          : "OCR adds their words to search and to what reviewers see, drawn documents first. A count need not wait, but its scorer reads only the text that there is at its start."
      }
      actions={
        state === "done" ? (
          <Button size="small" variant="ghost" onClick={() => setIsAsking(true)}>
            Read all again
          </Button>
        ) : (
          <Button size="small" busy={pause.busy} onClick={() => pause.run(!isPaused)}>
            {!pause.busy && (isPaused ? <Play aria-hidden /> : <Pause aria-hidden />)}
            {isPaused ? "Resume" : "Pause"}
          </Button>
        )
      }
    >
      <div className="space-y-2.5">
        {state !== "done" && (
          <ProgressBar label="Scanned pages read" value={finished} max={finished + pages.waiting} />
        )}
        <p className="tabular-nums">{describeProgress(progress)}</p>
        <Notice tone="danger">{pause.error ?? retry.error ?? error?.message}</Notice>
        <FailedPages matterId={matterId} total={pages.failed} failures={failures} retry={retry} />
      </div>
      {isAsking && (
        <FormDialog
          onClose={() => setIsAsking(false)}
          title="Read all scanned pages again?"
          submitLabel="Read again"
          onSubmit={() => repeat("all")}
        >
          <p className="text-muted">
            This helps only if the server’s OCR languages have changed, and takes as long as the first time.
            Counts that have started keep the text that they froze.
          </p>
        </FormDialog>
      )}
    </Card>
  );
}
