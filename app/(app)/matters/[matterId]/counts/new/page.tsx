import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PendingImports } from "@/components/imports/pending-imports";
import { NewCountForm } from "@/components/new-count/new-count-form";
import { listFields } from "@/lib/server/documents/list-fields";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { MatterProps } from "@/lib/server/http/page-props";
import { listImports } from "@/lib/server/imports/get-import";

export const metadata: Metadata = { title: "New count" };

export default async function NewCountPage({ params }: MatterProps): Promise<ReactNode> {
  const { matterId } = await authorizePage("matter:manage", await params);
  return (
    <>
      <PendingImports matterId={matterId} initial={await listImports(matterId)} />
      <NewCountForm matterId={matterId} fields={await listFields(matterId)} />
    </>
  );
}
