"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { ReasonField } from "./reason-field";

interface Move {
  path: "pause" | "resume" | "extend" | "stop" | "abandon";
  label: string;
  effect: string;
  applies: (count: CountDetail) => boolean;
}

const MOVES: Move[] = [
  {
    path: "pause",
    label: "Pause",
    effect: "Hand out no more documents for now. Nothing is lost.",
    applies: ({ status }) => status === "running",
  },
  {
    path: "resume",
    label: "Resume",
    effect: "Hand out documents again.",
    applies: ({ status }) => status === "paused",
  },
  {
    path: "extend",
    label: "Extend",
    effect: "Add reviews for a narrower interval. Extending because you dislike the number biases it.",
    applies: ({ progress, populationSize, checks }) =>
      progress.drawn < populationSize && checks?.stage !== "running" && checks?.stage !== "done",
  },
  {
    path: "stop",
    label: "Stop early",
    effect:
      "Draw no further round; what is drawn must still be reviewed. Stopping because the number looks right biases it.",
    applies: ({ progress }) => !progress.fullyDrawn,
  },
  {
    path: "abandon",
    label: "Abandon",
    effect: "End the count for good, without a result. Later reports over the same documents will name it.",
    applies: () => true,
  },
];

function ExtensionFields({ plan: { budget, precision } }: Pick<CountDetail, "plan">): ReactNode {
  const isRelative = precision?.kind === "relative";
  return (
    <>
      <TextField
        label={precision ? "At most this many reviews" : "Reviews in all"}
        name="budget"
        type="number"
        min={budget}
        defaultValue={budget + 200}
        required
      />
      {precision && (
        <TextField
          label={isRelative ? "Margin, in percent of the estimate" : "Margin, in documents"}
          name="margin"
          type="number"
          step="any"
          defaultValue={isRelative ? Number((precision.margin * 100).toPrecision(12)) : precision.margin}
          required
        />
      )}
    </>
  );
}

function readExtension({ precision }: CountDetail["plan"], values: Record<string, string>): object {
  const margin = Number(values.margin) / (precision?.kind === "relative" ? 100 : 1);
  return { budget: Number(values.budget), precision: precision && { kind: precision.kind, margin } };
}

export function CourseCard({ count }: { count: CountDetail }): ReactNode {
  const router = useRouter();
  const [move, setMove] = useState<Move | null>(null);
  async function make({ path }: Move, values: Record<string, string>): Promise<void> {
    const body = { reason: values.reason, ...(path === "extend" && readExtension(count.plan, values)) };
    await api(`/counts/${count.id}/${path}`, { body });
    router.refresh();
  }
  return (
    <Card title="Change course" description="Each of these needs a reason, which the report prints." flush>
      <ul>
        {MOVES.filter(({ applies }) => applies(count)).map((each) => (
          <li key={each.path} className="flex items-center gap-6 border-t px-5 py-3">
            <p className="flex-1 text-muted">{each.effect}</p>
            <Button
              variant={each.path === "abandon" ? "danger" : "secondary"}
              className="w-28"
              onClick={() => setMove(each)}
            >
              {each.label}
            </Button>
          </li>
        ))}
      </ul>
      {move && (
        <FormDialog
          title={move.label}
          description={move.effect}
          submitLabel={move.label}
          danger={move.path === "abandon"}
          onSubmit={(values) => make(move, values)}
          onClose={() => setMove(null)}
        >
          {move.path === "extend" && <ExtensionFields plan={count.plan} />}
          <ReasonField />
        </FormDialog>
      )}
    </Card>
  );
}
