import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Activity } from "@/components/matter/activity";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { MatterProps } from "@/lib/server/http/page-props";

export const metadata: Metadata = { title: "Activity" };

export default async function ActivityPage({ params }: MatterProps): Promise<ReactNode> {
  const { matterId } = await authorizePage("matter:manage", await params);
  return <Activity matterId={matterId} />;
}
