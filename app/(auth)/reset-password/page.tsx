import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AuthPanel, DeadLinkPanel } from "@/components/access/auth-panel";
import { ResetPasswordForm } from "@/components/access/link-forms";
import { DEAD_RESET_LINK, findResetAccount } from "@/lib/server/auth/reset-password";
import { type LinkPageProps, readLinkToken } from "../link-page";

export const metadata: Metadata = { title: "Set a new password" };

export default async function ResetPasswordPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await readLinkToken(props);
  const account = await findResetAccount(token);
  if (!account) return <DeadLinkPanel>{DEAD_RESET_LINK}</DeadLinkPanel>;
  return (
    <AuthPanel
      title="Set a new password"
      description="This signs you out everywhere else and revokes your API tokens."
    >
      <ResetPasswordForm token={token} email={account.email} />
    </AuthPanel>
  );
}
