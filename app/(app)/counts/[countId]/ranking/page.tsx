import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RankingPage } from "@/components/ranking/ranking-page";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { CountProps } from "@/lib/server/http/page-props";

export const metadata: Metadata = { title: "Ranking" };

export default async function CountRankingPage({ params }: CountProps): Promise<ReactNode> {
  const { countId } = await params;
  const { matterId } = await authorizePage("matter:manage", { countId });
  return <RankingPage matterId={matterId} countId={countId} />;
}
