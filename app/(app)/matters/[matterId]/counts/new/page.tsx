import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NewCountForm } from "@/components/new-count/new-count-form";
import { listFields } from "@/lib/server/documents/list-fields";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { MatterProps } from "@/lib/server/http/page-props";

export const metadata: Metadata = { title: "New count" };

export default async function NewCountPage({ params }: MatterProps): Promise<ReactNode> {
  const { matterId } = await authorizePage("matter:manage", await params);
  return <NewCountForm matterId={matterId} fields={await listFields(matterId)} />;
}
