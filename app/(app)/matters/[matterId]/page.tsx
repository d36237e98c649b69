import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PendingImports } from "@/components/imports/pending-imports";
import { MatterCounts } from "@/components/matter/matter-counts";
import { listCounts } from "@/lib/server/counts/progress/list-counts";
import { countDocuments } from "@/lib/server/documents/count-documents";
import { scopeSchema } from "@/lib/server/documents/scope";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { MatterProps } from "@/lib/server/http/page-props";
import { listImports } from "@/lib/server/imports/get-import";
import { getMatter } from "@/lib/server/matters/list-matters";

export const metadata: Metadata = { title: "Counts" };

export default async function MatterPage({ params }: MatterProps): Promise<ReactNode> {
  const access = await authorizePage("matter:read", await params);
  const [matter, counts, documents] = await Promise.all([
    getMatter(access),
    listCounts(access),
    countDocuments({ matterId: access.matterId, scope: scopeSchema.parse({}) }),
  ]);
  // The demo shows its own loading.
  const showsImports = matter.role === "manager" && !matter.isDemo;
  return (
    <>
      {showsImports && <PendingImports matterId={matter.id} initial={await listImports(matter.id)} />}
      <MatterCounts matter={matter} counts={counts} documents={documents} />
    </>
  );
}
