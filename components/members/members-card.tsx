"use client";

import type { ReactNode } from "react";
import { leaveFor } from "@/components/access/auth-client";
import { ConfirmButton } from "@/components/access/confirm-button";
import { Person } from "@/components/access/person";
import { useChange } from "@/components/access/use-change";
import { api } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Table } from "@/components/ui/table";
import type { MemberSummary } from "@/lib/server/members/schemas";
import { formatDate } from "@/lib/text/format";
import { ROLE_WORDS } from "@/lib/text/roles";
import { InviteButton } from "./invite-button";
import { RoleChoice } from "./role-choice";

interface MembersProps {
  matterId: string;
  actorId: string;
}

function MemberActions({ matterId, actorId, member }: MembersProps & { member: MemberSummary }): ReactNode {
  const change = useChange();
  const { userId, name, role, isSimulated } = member;
  const path = `/matters/${matterId}/members/${userId}`;
  // Someone who gives up managing the matter can no longer see this page.
  const send = (options: Parameters<typeof api>[1]): Promise<unknown> =>
    userId === actorId ? api(path, options).then(() => leaveFor("/")) : change(path, options);
  return (
    <div className="flex justify-end gap-1">
      {!isSimulated && (
        <ConfirmButton
          label="Change role"
          subject={name}
          title={`Change the role of ${name}`}
          description="It takes effect at once."
          onSubmit={(body) => send({ method: "PATCH", body })}
        >
          <RoleChoice initial={role} />
        </ConfirmButton>
      )}
      <ConfirmButton
        label="Remove"
        subject={name}
        title={`Remove ${name}?`}
        description="Their access ends at once. The documents they hold return to the queue, and their decisions stay."
        danger
        onSubmit={() => send({ method: "DELETE" })}
      />
    </div>
  );
}

export function MembersCard({ members, ...props }: MembersProps & { members: MemberSummary[] }): ReactNode {
  return (
    <Card
      flush
      title="Members"
      description="Only these people and the server’s admins can open this matter."
      actions={<InviteButton matterId={props.matterId} />}
    >
      <Table
        label="Members"
        rows={members}
        rowKey={({ userId }) => userId}
        columns={[
          {
            header: "Name",
            className: "w-2/5",
            cell: ({ userId, name, email, isSimulated, isActive }) => (
              <Person name={name} email={isSimulated ? undefined : email}>
                {userId === props.actorId && <Badge>You</Badge>}
                {isSimulated && <Badge tone="warn">Simulated</Badge>}
                {!isActive && <Badge tone="danger">Deactivated</Badge>}
              </Person>
            ),
          },
          { header: "Role", className: "w-1/6", cell: ({ role }) => ROLE_WORDS[role].name },
          { header: "Joined", className: "whitespace-nowrap", cell: ({ joinedAt }) => formatDate(joinedAt) },
          {
            header: "Actions",
            hideHeader: true,
            cell: (member) => <MemberActions {...props} member={member} />,
          },
        ]}
      />
    </Card>
  );
}
