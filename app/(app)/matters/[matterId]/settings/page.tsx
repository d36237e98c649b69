import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DeleteMatter } from "@/components/access/delete-matter";
import { RenameMatter } from "@/components/matter/rename-matter";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { MatterProps } from "@/lib/server/http/page-props";
import { getMatter } from "@/lib/server/matters/list-matters";

export const metadata: Metadata = { title: "Matter settings" };

export default async function MatterSettingsPage({ params }: MatterProps): Promise<ReactNode> {
  const access = await authorizePage("matter:manage", await params);
  const { id, name } = await getMatter(access);
  return (
    <div className="max-w-2xl space-y-5">
      <RenameMatter matterId={id} name={name} />
      {access.actor.isAdmin && <DeleteMatter matterId={id} matterName={name} />}
    </div>
  );
}
