"use client";

import { type ReactNode, useSyncExternalStore } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";

interface AuthFormProps {
  submitLabel: string;
  secondary?: boolean;
  onSubmit: (values: Record<string, string>) => Promise<unknown>;
  children?: ReactNode;
}

const subscribeToNothing = (): (() => void) => () => {};

export function AuthForm({ submitLabel, secondary, onSubmit, children }: AuthFormProps): ReactNode {
  const { submit, busy, error } = useAction(onSubmit);
  // A password manager can submit before the script has loaded, which would only reload the page.
  const ready = useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
  return (
    <form method="post" onSubmit={submit} className="space-y-4">
      {children}
      <Notice tone="danger">{error}</Notice>
      <Button
        type="submit"
        variant={secondary ? "secondary" : "primary"}
        busy={busy}
        disabled={!ready}
        className="w-full"
      >
        {submitLabel}
      </Button>
    </form>
  );
}

/** Read-only when the link has fixed the address. */
export function EmailField({ fixed }: { fixed?: string }): ReactNode {
  return (
    <TextField
      label="E-mail"
      name="email"
      inputMode="email"
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      defaultValue={fixed}
      readOnly={fixed !== undefined}
      required
    />
  );
}

export function NameField({ name }: { name?: string }): ReactNode {
  return (
    <TextField label="Name" name="name" autoComplete="name" defaultValue={name} maxLength={100} required />
  );
}

export function NewPasswordField({ label }: { label: string }): ReactNode {
  return (
    <TextField
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={10}
      hint="At least 10 characters."
      required
    />
  );
}
