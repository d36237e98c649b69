import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportScreen } from "@/components/imports/import-screen";
import { authorizePage } from "@/lib/server/http/authorize-page";
import { countExceptions } from "@/lib/server/imports/accounting";
import { getImport } from "@/lib/server/imports/get-import";

export const metadata: Metadata = { title: "Import" };

export default async function ImportPage({
  params,
}: {
  params: Promise<{ matterId: string; importId: string }>;
}): Promise<ReactNode> {
  const target = await params;
  await authorizePage("matter:manage", target);
  const view = await getImport(target.importId);
  const exceptionCounts = view.status === "done" ? await countExceptions(view.id) : null;
  return <ImportScreen key={view.id} initial={view} exceptionCounts={exceptionCounts} />;
}
