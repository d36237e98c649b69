import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { formatQuantity } from "@/lib/text/format";

/** Why reviews that are made do not show in the live estimate yet. */
export function WaitingNotice({ overview: { count, waitingFor } }: { overview: CountOverview }): ReactNode {
  if (!waitingFor) return null;
  const { asked, skipped, held, queued, reviews } = waitingFor;
  const causes = [
    asked > 0 && `${formatQuantity(asked, "question")} to a case manager`,
    skipped > 0 && formatQuantity(skipped, "skipped document"),
    held > 0 && `${formatQuantity(held, "document")} that a reviewer still holds`,
    queued > 0 && `${formatQuantity(queued, "earlier document")} in the queue`,
  ].filter((cause) => cause !== false);
  const link = (
    <LinkButton
      size="small"
      href={asked > 0 ? `/review/${count.id}?queue=manager` : `/counts/${count.id}/queues`}
    >
      {asked > 0 ? `Answer the question${asked > 1 ? "s" : ""}` : "See what is open"}
    </LinkButton>
  );
  return (
    <Notice tone="warn" action={count.role === "manager" && link}>
      The estimate is waiting for {new Intl.ListFormat("en-US").format(causes)}. Until then it leaves out{" "}
      {formatQuantity(reviews, "later review")}, because passing over hard documents would bias it.
    </Notice>
  );
}
