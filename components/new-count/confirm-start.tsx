import type { ReactNode } from "react";
import { describeMargin, describeMethod } from "@/components/count/describe-count";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { hasHints } from "@/lib/scoring/hint-sources";
import type { CountPreview } from "@/lib/server/counts/start/preview-count";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import type { Draft } from "./read-new-count";
import type { LivePreview } from "./use-count-preview";

interface ConfirmStartProps {
  draft: Draft;
  /** The search that limits the scope, which the preview's words leave out. */
  query: string | undefined;
  live: LivePreview;
  busy: boolean;
  onConfirm: () => void;
  onClose: () => void;
}

/** Each fact's first line is its answer, and any others are details. */
function listFacts(
  draft: Draft,
  { documents, scope, division }: CountPreview,
  query?: string,
): Record<string, string[]> {
  const { precision, budget, checks, validation, tags, secondReviewShare } = draft;
  const reviews = formatQuantity(Math.min(budget, documents), "review");
  const samples = validation?.sampleSizes;
  return {
    Population: [formatQuantity(documents, "document"), `${scope.join(". ")}.`],
    ...(query && { "Limited to": [query] }),
    ...(division && {
      Piles: [
        division.piles.map(({ name, size }) => `${name}: ${formatInteger(size)}`).join("\n"),
        ...division.notes,
      ],
      Target: [validation?.target ? `At least ${formatPercent(validation.target, 4)} recall` : "None"],
    }),
    Sample: [
      precision ? `Until the margin is ${describeMargin(precision)}, and at most ${reviews}` : reviews,
      `${describeMethod(draft)}${samples ? ` (${samples.map(formatInteger).join(", ")})` : ""}, at ${formatPercent(draft.confidence)} confidence.`,
    ],
    Checks: [checks ? formatInteger(checks.size) : "None"],
    ...(secondReviewShare > 0 && { "Second review": [`${formatPercent(secondReviewShare)} of draws`] }),
    ...(tags.length > 0 && { Tags: [tags.join(", ")] }),
    ...((hasHints(draft.hints) || draft.earlierCallsFrom) && { Hints: ["As they stand now"] }),
    ...(!draft.blind && { Reviewers: ["See the estimate"] }),
  };
}

/** The dialog opens on its way back, so a second Enter starts nothing. */
export function ConfirmStart({ draft, query, live, busy, onConfirm, onClose }: ConfirmStartProps): ReactNode {
  const preview = live.isCurrent ? live.preview : undefined;
  return (
    <Dialog
      wide
      title={`Start this ${draft.validation ? "validation" : "count"}?`}
      description="What follows will freeze. A count can be abandoned but never deleted, and later reports on these documents print its question."
      onClose={onClose}
    >
      <p className="mb-4 font-serif text-xl leading-snug wrap-anywhere">{draft.question}</p>
      {preview ? (
        <dl className="grid gap-x-6 sm:grid-cols-[auto_1fr] sm:gap-y-2.5">
          {Object.entries(listFacts(draft, preview, query)).map(([name, [answer, ...details]]) => (
            <div key={name} className="contents">
              <dt className="text-muted max-sm:mt-2.5">{name}</dt>
              <dd className="min-w-0 wrap-anywhere whitespace-pre-line tabular-nums">
                {answer}
                <span className="block text-[13px] text-muted">{details.join(" ")}</span>
              </dd>
            </div>
          ))}
        </dl>
      ) : (
        !live.error && <Skeleton />
      )}
      <Notice tone="danger">{live.error}</Notice>
      <div className="mt-5 flex justify-end gap-2">
        <Button onClick={onClose}>Go back</Button>
        <Button variant="primary" busy={busy} disabled={!preview} onClick={onConfirm}>
          Freeze and start
        </Button>
      </div>
    </Dialog>
  );
}
