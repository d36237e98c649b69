import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { OverlayAccount } from "@/lib/intake/overlay/types";
import { formatQuantity } from "@/lib/text/format";
import { OverlayAccountView } from "./overlay-account";

export function OverlayResult({
  matterId,
  account,
}: {
  matterId: string;
  account: OverlayAccount;
}): ReactNode {
  const isApplied = account.matched > 0;
  return (
    <Card
      title={
        isApplied ? `Fields set on ${formatQuantity(account.matched, "document")}` : "No document was changed"
      }
      description={
        isApplied
          ? "New counts and validations can use these fields. Counts that had already started keep the values that they began with."
          : "No row could be applied, for the reasons below. Check that the file belongs to this matter."
      }
      actions={
        isApplied && (
          <LinkButton href={`/matters/${matterId}/counts/new`} variant="primary">
            Start a count
          </LinkButton>
        )
      }
    >
      <OverlayAccountView account={account} />
    </Card>
  );
}
