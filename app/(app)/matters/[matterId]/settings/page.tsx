import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DeleteMatter } from "@/components/access/delete-matter";
import { RenameMatter } from "@/components/matter/rename-matter";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy-field";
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
      <Card
        title="Move this matter to another server"
        description="Whoever runs this server saves the matter, with its documents and counts, to one file. The other server takes it in with tallymark import-matter."
      >
        <CopyField label="Command to run on this server" value={`tallymark export-matter ${id}`} />
      </Card>
      {access.actor.isAdmin && <DeleteMatter matterId={id} matterName={name} />}
    </div>
  );
}
