"use client";

import type { ReactNode } from "react";
import { DownloadButton, LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { formatInteger } from "@/lib/text/format";
import { ReviewedTable, useReviewed } from "../calls/reviewed-table";

const MISSED = "outcome=relevant&pile=withheld";
const SHOWN = 8;

export function MissedCard({ count }: { count: CountDetail }): ReactNode {
  const reading = useReviewed(count.id, MISSED);
  const total = reading.data?.total ?? 0;
  const actions = total > 0 && (
    <>
      {total > SHOWN && (
        <LinkButton size="small" href={`/counts/${count.id}/documents?${MISSED}`}>
          See all {formatInteger(total)}
        </LinkButton>
      )}
      <DownloadButton size="small" href={`/api/v1/counts/${count.id}/missed.csv`}>
        Download the list
      </DownloadButton>
    </>
  );
  return (
    <Card
      title="Missed documents that the sample found"
      description="They were withheld, and are relevant. Handing them over does not find the others, and does not change this result."
      actions={actions}
      flush
    >
      <ReviewedTable
        count={count}
        reading={reading}
        brief={SHOWN}
        empty="The sample has found no missed document"
      />
    </Card>
  );
}
