"use client";

import { type ReactNode, useState } from "react";
import { ConfirmButton } from "@/components/access/confirm-button";
import { Person } from "@/components/access/person";
import { SecretDialog } from "@/components/access/secret-dialog";
import { useChange } from "@/components/access/use-change";
import { api } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Table } from "@/components/ui/table";
import type { UserSummary } from "@/lib/server/admin/users";
import { formatDate, formatDateTime } from "@/lib/text/format";

interface ResetLink {
  url: string;
  expiresAt: string;
}

function ResetPassword({ user: { id, name, email } }: { user: UserSummary }): ReactNode {
  const [link, setLink] = useState<ResetLink | null>(null);
  return (
    <>
      <ConfirmButton
        label="Reset password"
        subject={name}
        title={`Reset the password of ${name}?`}
        description="You get a link to send them. Their present password works until they use it."
        onSubmit={() => api<ResetLink>(`/admin/users/${id}/reset-link`, { method: "POST" }).then(setLink)}
      />
      {link && (
        <SecretDialog
          title="Send this link"
          description={`Whoever opens it before ${formatDateTime(link.expiresAt)} sets the password of ${email}.`}
          label="Reset link"
          value={link.url}
          onClose={() => setLink(null)}
        />
      )}
    </>
  );
}

function UserActions({ user }: { user: UserSummary }): ReactNode {
  const change = useChange();
  const { id, name, isAdmin, isActive } = user;
  const update = (body: Partial<UserSummary>): Promise<unknown> =>
    change(`/admin/users/${id}`, { method: "PATCH", body });
  return (
    <div className="flex justify-end gap-1">
      {isActive && <ResetPassword user={user} />}
      {isActive && (
        <ConfirmButton
          label={isAdmin ? "Remove admin" : "Make admin"}
          subject={name}
          title={isAdmin ? `Remove ${name} as an admin?` : `Make ${name} an admin?`}
          description="An admin can open and delete every matter, and reset anyone’s password."
          onSubmit={() => update({ isAdmin: !isAdmin })}
        />
      )}
      <ConfirmButton
        label={isActive ? "Deactivate" : "Reactivate"}
        subject={name}
        title={`${isActive ? "Deactivate" : "Reactivate"} ${name}?`}
        description={
          isActive
            ? "They are signed out at once and cannot sign in. Their decisions stay."
            : "They can sign in again, with the roles they had."
        }
        danger={isActive}
        onSubmit={() => update({ isActive: !isActive })}
      />
    </div>
  );
}

function describeSignIn({ hasPassword, hasSingleSignOn }: UserSummary): string {
  return hasSingleSignOn ? `Single sign-on${hasPassword ? " or password" : ""}` : "Password";
}

export function UsersCard({ users, actorId }: { users: UserSummary[]; actorId: string }): ReactNode {
  return (
    <Card
      flush
      title="People"
      description="Every account on this server. To add someone, invite them from a matter’s Members tab."
    >
      <Table
        label="People"
        rows={users}
        rowKey={({ id }) => id}
        columns={[
          {
            header: "Name",
            cell: ({ id, name, email, isAdmin, isActive }) => (
              <Person name={name} email={email}>
                {id === actorId && <Badge>You</Badge>}
                {isAdmin && <Badge tone="accent">Admin</Badge>}
                {!isActive && <Badge tone="danger">Deactivated</Badge>}
              </Person>
            ),
          },
          { header: "Signs in with", cell: describeSignIn },
          {
            header: "Created",
            className: "whitespace-nowrap",
            cell: ({ createdAt }) => formatDate(createdAt),
          },
          {
            header: "Actions",
            hideHeader: true,
            cell: (user) => user.id !== actorId && <UserActions user={user} />,
          },
        ]}
      />
    </Card>
  );
}
