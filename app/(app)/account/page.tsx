import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ProfileCard } from "@/components/account/profile-card";
import { TokensCard } from "@/components/account/tokens-card";
import { PageHeader } from "@/components/ui/page-header";
import { hasPassword } from "@/lib/server/auth/account";
import { listApiTokens } from "@/lib/server/auth/api-tokens";
import { requireActor } from "@/lib/server/auth/require-actor";

export const metadata: Metadata = { title: "Account" };

export default async function AccountPage(): Promise<ReactNode> {
  const actor = await requireActor();
  return (
    <div className="mx-auto max-w-3xl space-y-5">
      <PageHeader title="Account" />
      <ProfileCard actor={actor} hasPassword={await hasPassword(actor)} />
      <TokensCard tokens={await listApiTokens(actor)} />
    </div>
  );
}
