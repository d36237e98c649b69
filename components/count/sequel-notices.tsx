import Link from "next/link";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { CountOverview } from "@/lib/server/counts/schemas";
import type { Sequel } from "@/lib/server/counts/sequels/find-sequel";
import { describeFinding } from "@/lib/text/finding";

/** A continuation's total with the counts before it. */
export function CombinedTotal({ overview: { count, combined } }: { overview: CountOverview }): ReactNode {
  if (!count.continuesId) return null;
  const finding =
    combined && describeFinding({ ...combined, result: combined, confidence: count.plan.confidence });
  const earlier = (
    <Link href={`/counts/${count.continuesId}`} prefetch={false} className="link">
      {combined && combined.counts > 2 ? `the ${combined.counts - 1} earlier counts` : "the earlier count"}
    </Link>
  );
  return (
    <div className="mt-4 border-t pt-4">
      <p className="text-[13px] text-muted">
        This count covers only the new documents.{" "}
        {finding ? <>Together with {earlier}:</> : <>Its result adds to that of {earlier}.</>}
      </p>
      {finding && (
        <p data-testid="combined" className="mt-1 font-serif text-xl leading-snug tabular-nums">
          {finding.claim} <span className="text-muted">({finding.interval})</span>
        </p>
      )}
    </div>
  );
}

/** What a final count says of the documents that came in after it. */
export function SequelNotice({
  count,
  sequel,
}: Pick<CountOverview, "count"> & { sequel: Sequel }): ReactNode {
  if (count.status !== "final") return null;
  const link = (href: string, label: string): ReactNode => (
    <LinkButton size="small" href={href}>
      {label}
    </LinkButton>
  );
  if (sequel.continuedById) {
    return (
      <Notice action={link(`/counts/${sequel.continuedById}`, "Open the later count")}>
        A later count adds newer documents to this one.
      </Notice>
    );
  }
  if (!sequel.canContinue || count.role !== "manager") return null;
  return (
    <Notice
      tone="accent"
      action={link(`/matters/${count.matterId}/counts/new?continues=${count.id}`, "Count the new documents")}
    >
      Documents have been imported since this count began. You can count only those, and get the total of
      both.
    </Notice>
  );
}
