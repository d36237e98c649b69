import type { ReactNode } from "react";
import type { Dispute } from "@/lib/server/review/schemas";
import { CallSummary } from "./call-summary";

const REASONS = {
  asked: "A reviewer asks you",
  disagreement: "The calls differ",
  late: "A call arrived late",
};

const KINDS = {
  first: "first review",
  second: "second review",
  late: "after the draw had passed on",
  ruling: "earlier ruling",
  question: "question",
};

/** What the case manager is asked to rule on. */
export function DisputePanel({ dispute: { reason, calls } }: { dispute: Dispute }): ReactNode {
  return (
    <section aria-label="Calls so far" className="border-b px-5 py-4">
      <h2 className="font-medium">{reason ? REASONS[reason] : "Calls so far"}</h2>
      <p className="text-[13px] text-muted">
        Your ruling supersedes what is below.
        {reason === "asked" && " Whoever asked is shown it, with your note."}
      </p>
      <ul className="mt-3 space-y-2">
        {calls.map(({ reviewer, kind, ...call }, index) => (
          <li key={index} className="rounded-lg border bg-surface p-3">
            <p className="mb-1.5 text-[13px] text-muted">
              <bdi className="font-medium text-ink">{reviewer}</bdi>, {KINDS[kind]}
            </p>
            <CallSummary {...call} />
          </li>
        ))}
      </ul>
    </section>
  );
}
