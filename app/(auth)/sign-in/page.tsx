import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthPanel } from "@/components/access/auth-panel";
import { SignInForm, SingleSignOn } from "@/components/access/sign-in-form";
import { Notice } from "@/components/ui/notice";
import { currentActor } from "@/lib/server/auth/require-actor";
import { safeReturnPath } from "@/lib/server/auth/return-path";
import { hasAdmin } from "@/lib/server/auth/setup";
import { explainRefusal, singleSignOnSettings } from "@/lib/server/auth/single-sign-on";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const { next, error } = await searchParams;
  const returnTo = safeReturnPath(next);
  if (!error && (await currentActor())) redirect(returnTo);
  if (!(await hasAdmin())) redirect("/setup");
  return (
    <AuthPanel title="Sign in">
      <Notice tone="danger">{error ? explainRefusal(String(error)) : null}</Notice>
      <SingleSignOn provider={singleSignOnSettings()?.name} returnTo={returnTo} />
      <SignInForm returnTo={returnTo} />
      <p className="text-[13px] text-muted">
        No account? Ask a case manager for an invitation. Forgot your password? Ask an admin for a reset link.
      </p>
    </AuthPanel>
  );
}
