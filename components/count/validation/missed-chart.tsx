import clsx from "clsx";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { ValidationResult } from "@/lib/sampling/validation";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { describeDocuments, formatShares } from "@/lib/text/validation";

/** All the relevant documents as one bar, with the target where the found ones should reach. */
function RelevantBar({ validation: { recall, target } }: { validation: ValidationResult }): ReactNode {
  if (!recall) return null;
  const found = formatShares(recall).estimate;
  return (
    <div className="mb-5 border-b pb-5">
      <div className="mb-1.5 flex justify-between text-[13px]">
        <span>Found: {found}</span>
        <span>Missed</span>
      </div>
      <div aria-hidden className="relative flex h-5 gap-0.5">
        {recall.estimate > 0 && (
          <div className="rounded-sm bg-accent" style={{ flexGrow: recall.estimate }} />
        )}
        {recall.estimate < 1 && (
          <div className="rounded-sm bg-warn/45" style={{ flexGrow: 1 - recall.estimate }} />
        )}
        {target !== null && (
          <div
            className="absolute -inset-y-1 w-1 -translate-x-1/2 border-x border-surface bg-ink"
            style={{ left: `${100 * target}%` }}
          />
        )}
      </div>
      {target !== null && (
        <p
          className={clsx("mt-1.5 text-xs text-muted", target > 0.5 && "text-right")}
          style={
            target > 0.5 ? { marginRight: `${100 - 100 * target}%` } : { marginLeft: `${100 * target}%` }
          }
        >
          Target {formatPercent(target, 4)}
        </p>
      )}
    </div>
  );
}

export function MissedChart({ validation }: { validation: ValidationResult }): ReactNode {
  const withheld = validation.piles
    .map((pile, place) => ({ ...pile, sample: validation.sample[place] }))
    .slice(1)
    .filter(({ size }) => size > 0);
  if (withheld.length === 0) return null;
  const scale = Math.max(1, ...withheld.map(({ relevant }) => relevant.upper));
  const at = (documents: number): string => `${(100 * documents) / scale}%`;
  return (
    <Card
      title="Where the missed documents lie"
      description={`Each withheld pile's relevant documents. The line is the ${formatPercent(validation.confidence)} interval.`}
    >
      <RelevantBar validation={validation} />
      <ul className="space-y-4">
        {withheld.map(({ name, size, relevant, rate, sample }) => (
          <li key={name}>
            <p className="flex flex-wrap justify-between gap-x-4 wrap-anywhere">
              <bdi className="font-medium">{name}</bdi>
              <span className="tabular-nums">{describeDocuments(relevant, size)}</span>
            </p>
            <svg className="my-1.5 block h-3.5 w-full overflow-visible" aria-hidden>
              <rect width={at(relevant.estimate)} height="14" rx="2" className="fill-warn/45" />
              <g strokeWidth="1.5" className="stroke-ink">
                <line x1={at(relevant.lower)} x2={at(relevant.upper)} y1="7" y2="7" />
                {[relevant.lower, relevant.upper].map((end, side) => (
                  <line key={side} x1={at(end)} x2={at(end)} y1="3" y2="11" />
                ))}
              </g>
            </svg>
            <p className="text-[13px] text-muted tabular-nums">
              That is {rate && formatShares(rate).estimate} of its {formatQuantity(size, "document")}.
              Reviewers read {formatInteger(sample.reviewed)} of them, and called{" "}
              {formatInteger(sample.relevant)} relevant.
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
