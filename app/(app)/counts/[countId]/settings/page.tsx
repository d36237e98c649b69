import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CountSettings } from "@/components/count/count-settings";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { CountProps } from "@/lib/server/http/page-props";
import { getCount } from "@/lib/server/counts/progress/get-count";

export const metadata: Metadata = { title: "Count settings" };

export default async function CountSettingsPage({ params }: CountProps): Promise<ReactNode> {
  const { countId } = await params;
  const { role } = await authorizePage("matter:manage", { countId });
  return <CountSettings count={await getCount({ countId, role })} />;
}
