"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/field";
import { leaveFor, signIn, startSingleSignOn } from "./auth-client";
import { AuthForm, EmailField } from "./auth-form";

export function SignInForm({ returnTo, email }: { returnTo: string; email?: string }): ReactNode {
  async function enter(values: Record<string, string>): Promise<void> {
    await signIn(values.email, values.password);
    await leaveFor(returnTo);
  }
  return (
    <AuthForm submitLabel="Sign in" onSubmit={enter}>
      <EmailField fixed={email} />
      <TextField label="Password" name="password" type="password" autoComplete="current-password" required />
    </AuthForm>
  );
}

/** Shows nothing when no provider is set up. */
export function SingleSignOn({ provider, returnTo }: { provider?: string; returnTo: string }): ReactNode {
  if (!provider) return null;
  return (
    <>
      <AuthForm
        secondary
        submitLabel={`Continue with ${provider}`}
        onSubmit={() => startSingleSignOn(returnTo)}
      />
      <p className="flex items-center gap-3 text-xs text-muted before:flex-1 before:border-t after:flex-1 after:border-t">
        or with a password
      </p>
    </>
  );
}
