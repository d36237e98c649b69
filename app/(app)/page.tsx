import type { ReactNode } from "react";
import { Home } from "@/components/home/home";
import { requireActor } from "@/lib/server/auth/require-actor";
import { listOpenCounts } from "@/lib/server/counts/progress/list-counts";
import { canCreateMatter } from "@/lib/server/matters/create-matter";
import { listMatters } from "@/lib/server/matters/list-matters";

export default async function HomePage(): Promise<ReactNode> {
  const actor = await requireActor();
  const [matters, counts, canCreate] = await Promise.all([
    listMatters(actor),
    listOpenCounts(actor),
    canCreateMatter(actor),
  ]);
  return <Home matters={matters} counts={counts} canCreate={canCreate} />;
}
