"use client";

import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/access/confirm-button";
import { Person } from "@/components/access/person";
import { useChange } from "@/components/access/use-change";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Table } from "@/components/ui/table";
import type { InvitationSummary } from "@/lib/server/members/schemas";
import { formatDate } from "@/lib/text/format";
import { ROLE_WORDS } from "@/lib/text/roles";
import { InviteButton } from "./invite-button";

export function InvitationsCard({
  matterId,
  invitations,
}: {
  matterId: string;
  invitations: InvitationSummary[];
}): ReactNode {
  const change = useChange();
  if (invitations.length === 0) return null;
  return (
    <Card flush title="Invited" description="These people have not joined yet.">
      <Table
        label="Invitations"
        rows={invitations}
        // By address, so that the row and its dialog outlive a replaced link.
        rowKey={({ email }) => email}
        columns={[
          { header: "E-mail", className: "w-2/5", cell: ({ email }) => <Person name={email} /> },
          { header: "Role", className: "w-1/6", cell: ({ role }) => ROLE_WORDS[role].name },
          {
            header: "Expires",
            className: "whitespace-nowrap",
            cell: ({ expired, expiresAt }) =>
              expired ? <Badge tone="warn">Expired</Badge> : formatDate(expiresAt),
          },
          {
            header: "Actions",
            hideHeader: true,
            cell: (invitation) => (
              <div className="flex justify-end gap-1">
                <InviteButton matterId={matterId} earlier={invitation} />
                <ConfirmButton
                  label="Withdraw"
                  subject={invitation.email}
                  title="Withdraw this invitation?"
                  description={`The link for ${invitation.email} stops working.`}
                  danger
                  onSubmit={() =>
                    change(`/matters/${matterId}/invitations/${invitation.id}`, { method: "DELETE" })
                  }
                />
              </div>
            ),
          },
        ]}
      />
    </Card>
  );
}
