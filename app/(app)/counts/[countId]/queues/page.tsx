import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Queues } from "@/components/queues/queues";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { CountProps } from "@/lib/server/http/page-props";
import { getQueues } from "@/lib/server/quality/get-queues";

export const metadata: Metadata = { title: "Queues" };

export default async function QueuesPage({ params }: CountProps): Promise<ReactNode> {
  const { countId } = await params;
  await authorizePage("matter:manage", { countId });
  return <Queues countId={countId} initial={await getQueues(countId)} />;
}
