"use client";

import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { leaveFor } from "./auth-client";

interface MatterProps {
  matterId: string;
  matterName: string;
}

export function DeleteMatterButton({
  matterId,
  matterName,
  returnTo,
}: MatterProps & { returnTo: string }): ReactNode {
  const [open, setOpen] = useState(false);
  async function remove(body: Record<string, string>): Promise<void> {
    await api(`/matters/${matterId}`, { method: "DELETE", body });
    await leaveFor(returnTo);
  }
  return (
    <>
      <Button variant="danger" size="small" onClick={() => setOpen(true)}>
        Delete matter
      </Button>
      {open && (
        <FormDialog
          title="Delete this matter for good?"
          description="Its documents, counts, decisions and audit log are erased, and this cannot be undone. Download any reports that you need first."
          submitLabel="Delete for good"
          danger
          onSubmit={remove}
          onClose={() => setOpen(false)}
        >
          <TextField
            label="The matter’s name"
            hint={<span className="wrap-anywhere">Type “{matterName}” to confirm.</span>}
            name="name"
            autoComplete="off"
            required
          />
        </FormDialog>
      )}
    </>
  );
}

/** For admins only. */
export function DeleteMatter(matter: MatterProps): ReactNode {
  return (
    <Card
      title="Delete this matter"
      description="Erases everything in it. The server’s log keeps its name, who deleted it and when."
    >
      <DeleteMatterButton {...matter} returnTo="/" />
    </Card>
  );
}
