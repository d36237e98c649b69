"use client";

import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { leaveFor, signIn } from "./auth-client";
import { AuthForm, EmailField, NameField, NewPasswordField } from "./auth-form";

/** Spends a one-time link on a password, then signs in with it. */
async function redeem(path: string, body: Record<string, string>, destination = "/"): Promise<void> {
  await api(path, { body });
  await signIn(body.email, body.password);
  await leaveFor(destination);
}

export function SetupForm({ token }: { token: string }): ReactNode {
  return (
    <AuthForm
      submitLabel="Create admin account"
      onSubmit={(values) => redeem("/setup", { ...values, token })}
    >
      <NameField />
      <EmailField />
      <NewPasswordField label="Password" />
    </AuthForm>
  );
}

export function ResetPasswordForm({ token, email }: { token: string; email: string }): ReactNode {
  return (
    <AuthForm
      submitLabel="Set password"
      onSubmit={(values) => redeem("/password-reset", { ...values, token })}
    >
      <EmailField fixed={email} />
      <NewPasswordField label="New password" />
    </AuthForm>
  );
}

interface InvitationProps {
  token: string;
  matterId: string;
}

export function RegisterForm({ token, matterId, email }: InvitationProps & { email: string }): ReactNode {
  return (
    <AuthForm
      submitLabel="Join matter"
      onSubmit={(values) => redeem("/invitations/register", { ...values, token }, `/matters/${matterId}`)}
    >
      <NameField />
      <EmailField fixed={email} />
      <NewPasswordField label="Password" />
    </AuthForm>
  );
}

export function AcceptForm({ token, matterId }: InvitationProps): ReactNode {
  async function accept(): Promise<void> {
    await api("/invitations/accept", { body: { token } });
    await leaveFor(`/matters/${matterId}`);
  }
  return <AuthForm submitLabel="Join matter" onSubmit={accept} />;
}
