"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { signIn } from "@/components/access/auth-client";
import { NameField, NewPasswordField } from "@/components/access/auth-form";
import { useChange } from "@/components/access/use-change";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import type { Actor } from "@/lib/server/matters/permissions";

function Row({
  term,
  action,
  children,
}: {
  term: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex min-h-12 items-center gap-4 border-t px-5 py-2">
      <dt className="w-24 shrink-0 text-muted">{term}</dt>
      <dd className="flex flex-1 items-center justify-between gap-4 wrap-anywhere">
        {children}
        {action}
      </dd>
    </div>
  );
}

export function ProfileCard({ actor, hasPassword }: { actor: Actor; hasPassword: boolean }): ReactNode {
  const router = useRouter();
  const change = useChange();
  const [editing, setEditing] = useState<"name" | "password" | null>(null);
  const [passwordChanged, setPasswordChanged] = useState(false);
  const close = (): void => setEditing(null);

  async function changePassword(body: Record<string, string>): Promise<void> {
    await api("/account/password", { method: "PUT", body });
    // That ended this session too.
    await signIn(actor.email, body.password);
    setPasswordChanged(true);
    router.refresh();
  }

  function editButton(field: "name" | "password"): ReactNode {
    return (
      <Button size="small" onClick={() => setEditing(field)}>
        Change {field}
      </Button>
    );
  }

  return (
    <>
      <Notice tone="good">
        {passwordChanged && "Your password is changed, and you are signed out everywhere else."}
      </Notice>
      <Card flush title="Profile" description="Your name stands beside your decisions and in reports.">
        <dl>
          <Row term="Name" action={editButton("name")}>
            {actor.name}
          </Row>
          <Row term="E-mail">{actor.email}</Row>
          <Row term="Sign-in" action={hasPassword && editButton("password")}>
            {hasPassword ? "With a password" : "With single sign-on"}
          </Row>
        </dl>
        {editing === "name" && (
          <FormDialog
            title="Change your name"
            submitLabel="Save"
            onSubmit={(body) => change("/account", { method: "PATCH", body })}
            onClose={close}
          >
            <NameField name={actor.name} />
          </FormDialog>
        )}
        {editing === "password" && (
          <FormDialog
            title="Change your password"
            description="This signs you out everywhere else and revokes your API tokens."
            submitLabel="Save"
            onSubmit={changePassword}
            onClose={close}
          >
            <TextField
              label="Current password"
              name="currentPassword"
              type="password"
              autoComplete="current-password"
              required
            />
            <NewPasswordField label="New password" />
          </FormDialog>
        )}
      </Card>
    </>
  );
}
