import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Quality } from "@/components/quality/quality";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { CountProps } from "@/lib/server/http/page-props";
import { getQuality } from "@/lib/server/quality/get-quality";

export const metadata: Metadata = { title: "Quality" };

export default async function QualityPage({ params }: CountProps): Promise<ReactNode> {
  const { countId } = await params;
  await authorizePage("matter:manage", { countId });
  return <Quality countId={countId} initial={await getQuality(countId)} />;
}
