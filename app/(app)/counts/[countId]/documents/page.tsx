import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ReviewedDocuments } from "@/components/count/calls/reviewed-documents";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { measurePace } from "@/lib/server/counts/progress/measure-pace";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { CountProps } from "@/lib/server/http/page-props";

export const metadata: Metadata = { title: "Reviewed documents" };

export default async function ReviewedDocumentsPage({ params }: CountProps): Promise<ReactNode> {
  const { countId } = await params;
  const { role } = await authorizePage("matter:manage", { countId });
  const [count, team] = await Promise.all([getCount({ countId, role }), measurePace(countId)]);
  return (
    <ReviewedDocuments count={count} reviewers={team.map(({ reviewerId, name }) => ({ reviewerId, name }))} />
  );
}
