"use client";

import { type ReactNode, useState } from "react";
import { SecretDialog } from "@/components/access/secret-dialog";
import { useChange } from "@/components/access/use-change";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import type { InvitationSummary, NewInvitation } from "@/lib/server/members/schemas";
import { formatDate } from "@/lib/text/format";
import { RoleChoice } from "./role-choice";

interface InviteButtonProps {
  matterId: string;
  /** The invitation that this one replaces. */
  earlier?: InvitationSummary;
}

export function InviteButton({ matterId, earlier }: InviteButtonProps): ReactNode {
  const change = useChange();
  const [open, setOpen] = useState(false);
  const [created, setCreated] = useState<NewInvitation | null>(null);
  return (
    <>
      {earlier ? (
        <Button
          variant="ghost"
          size="small"
          aria-label={`New link: ${earlier.email}`}
          onClick={() => setOpen(true)}
        >
          New link
        </Button>
      ) : (
        <Button variant="primary" onClick={() => setOpen(true)}>
          Invite
        </Button>
      )}
      {open && (
        <FormDialog
          title={earlier ? "Replace the invitation link" : "Invite someone"}
          description={
            earlier
              ? "The earlier link stops working."
              : "You get a link to send them. Tallymark sends no e-mail."
          }
          submitLabel="Create link"
          onSubmit={(body) =>
            change<NewInvitation>(`/matters/${matterId}/invitations`, { body }).then(setCreated)
          }
          onClose={() => setOpen(false)}
        >
          <TextField
            label="E-mail"
            name="email"
            inputMode="email"
            autoComplete="off"
            defaultValue={earlier?.email}
            readOnly={earlier !== undefined}
            required
          />
          <RoleChoice initial={earlier?.role ?? "reviewer"} />
        </FormDialog>
      )}
      {created && !open && (
        <SecretDialog
          title="Send this link"
          description={`It lets ${created.email} join, once, until ${formatDate(created.expiresAt)}.`}
          label="Invitation link"
          value={created.url}
          onClose={() => setCreated(null)}
        />
      )}
    </>
  );
}
