import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AuthPanel, DeadLinkPanel } from "@/components/access/auth-panel";
import { AcceptForm, RegisterForm } from "@/components/access/link-forms";
import { SignInForm, SingleSignOn } from "@/components/access/sign-in-form";
import { currentActor } from "@/lib/server/auth/require-actor";
import { singleSignOnSettings } from "@/lib/server/auth/single-sign-on";
import { DEAD_INVITATION, describeInvitation, invitationPath } from "@/lib/server/members/accept-invitation";
import { ROLE_WORDS } from "@/lib/text/roles";
import { type LinkPageProps, readLinkToken } from "../link-page";

export const metadata: Metadata = { title: "Invitation" };

export default async function InvitationPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await readLinkToken(props);
  const invitation = await describeInvitation(token);
  if (!invitation) return <DeadLinkPanel>{DEAD_INVITATION}</DeadLinkPanel>;
  const { matterId, matterName, inviterName, email, role, hasAccount } = invitation;
  const returnTo = invitationPath(token);
  const isInvitee = (await currentActor())?.email === email;
  const nextStep = isInvitee ? "" : hasAccount ? "Sign in to accept." : "Create your account to accept.";
  return (
    <AuthPanel
      title={`Join ${matterName}`}
      description={`${inviterName} has invited you, in the role of ${ROLE_WORDS[role].name.toLowerCase()}. ${nextStep}`}
    >
      {isInvitee ? (
        <AcceptForm token={token} matterId={matterId} />
      ) : (
        <>
          <SingleSignOn provider={singleSignOnSettings()?.name} returnTo={returnTo} />
          {hasAccount ? (
            <SignInForm email={email} returnTo={returnTo} />
          ) : (
            <RegisterForm token={token} matterId={matterId} email={email} />
          )}
        </>
      )}
    </AuthPanel>
  );
}
