"use client";

import { type ReactNode, useState } from "react";
import { ConfirmButton } from "@/components/access/confirm-button";
import { SecretDialog } from "@/components/access/secret-dialog";
import { useChange } from "@/components/access/use-change";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Table } from "@/components/ui/table";
import type { ApiTokenSummary } from "@/lib/server/auth/api-tokens";
import { formatDate, formatDateTime } from "@/lib/text/format";

function CreateTokenButton(): ReactNode {
  const change = useChange();
  const [open, setOpen] = useState(false);
  const [created, setCreated] = useState<{ token: string } | null>(null);
  return (
    <>
      <Button size="small" onClick={() => setOpen(true)}>
        New token
      </Button>
      {open && (
        <FormDialog
          title="New API token"
          submitLabel="Create token"
          onSubmit={(body) => change<{ token: string }>("/account/tokens", { body }).then(setCreated)}
          onClose={() => setOpen(false)}
        >
          <TextField
            label="Name"
            name="name"
            hint="What will use it, such as “Nightly import”."
            maxLength={100}
            required
          />
        </FormDialog>
      )}
      {created && !open && (
        <SecretDialog
          title="Copy your token"
          description="Send it in the header “Authorization: Bearer”, and keep it like a password."
          label="API token"
          value={created.token}
          onClose={() => setCreated(null)}
        />
      )}
    </>
  );
}

export function TokensCard({ tokens }: { tokens: ApiTokenSummary[] }): ReactNode {
  const change = useChange();
  return (
    <Card
      flush
      title="API tokens"
      description={
        <>
          A token lets a script do whatever you can do. The{" "}
          <a href="/api/v1/openapi.json" className="link">
            OpenAPI document
          </a>{" "}
          lists the routes.
        </>
      }
      actions={<CreateTokenButton />}
    >
      {tokens.length === 0 ? (
        <EmptyState title="No tokens">You need one only to use Tallymark from a script.</EmptyState>
      ) : (
        <Table
          label="API tokens"
          rows={tokens}
          rowKey={({ id }) => id}
          columns={[
            { header: "Name", className: "font-medium wrap-anywhere", cell: ({ name }) => name },
            { header: "Created", cell: ({ createdAt }) => formatDate(createdAt) },
            {
              header: "Last used",
              cell: ({ lastUsedAt }) => (lastUsedAt ? formatDateTime(lastUsedAt) : "Never"),
            },
            {
              header: "Actions",
              hideHeader: true,
              numeric: true,
              cell: ({ id, name }) => (
                <ConfirmButton
                  label="Revoke"
                  subject={name}
                  title={`Revoke “${name}”?`}
                  description="Scripts that use it stop working at once."
                  danger
                  onSubmit={() => change(`/account/tokens/${id}`, { method: "DELETE" })}
                />
              ),
            },
          ]}
        />
      )}
    </Card>
  );
}
