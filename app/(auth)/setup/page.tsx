import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthPanel } from "@/components/access/auth-panel";
import { SetupForm } from "@/components/access/link-forms";
import { Notice } from "@/components/ui/notice";
import { hasAdmin, isSetupToken } from "@/lib/server/auth/setup";
import { type LinkPageProps, readLinkToken } from "../link-page";

export const metadata: Metadata = { title: "Set up" };

export default async function SetupPage(props: LinkPageProps): Promise<ReactNode> {
  if (await hasAdmin()) redirect("/sign-in");
  const token = await readLinkToken(props);
  if (!(await isSetupToken(token))) {
    return (
      <AuthPanel title="Set up Tallymark" description="This server has no admin yet.">
        <Notice tone="warn">{token && "This set-up link is incomplete or has expired."}</Notice>
        <p>
          Open the set-up link that Tallymark printed in the terminal when it started. If it is lost, restart
          Tallymark for a new one.
        </p>
      </AuthPanel>
    );
  }
  return (
    <AuthPanel
      title="Set up Tallymark"
      description="Create the admin account. Everyone else joins by invitation."
    >
      <SetupForm token={token} />
    </AuthPanel>
  );
}
