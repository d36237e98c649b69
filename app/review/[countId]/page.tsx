import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ReviewRoom } from "@/components/review/review-room";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { authorizePage } from "@/lib/server/http/authorize-page";
import { isWholeQueue } from "@/lib/server/review/queue/lease-draws";
import { scopeQuerySchema } from "@/lib/server/review/schemas";

export const metadata: Metadata = { title: "Review" };

interface ReviewPageProps {
  params: Promise<{ countId: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export default async function ReviewPage({ params, searchParams }: ReviewPageProps): Promise<ReactNode> {
  const { countId } = await params;
  const scope = scopeQuerySchema.safeParse(await searchParams).data ?? notFound();
  const { actor, role } = await authorizePage(isWholeQueue(scope) ? "count:review" : "matter:manage", {
    countId,
  });
  return (
    <ReviewRoom
      key={JSON.stringify([countId, scope])}
      initialCount={await getCount({ countId, role })}
      reviewerId={actor.id}
      scope={scope}
    />
  );
}
