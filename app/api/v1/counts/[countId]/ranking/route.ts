import { defineRoute } from "@/lib/server/http/define-route";
import { getRanking } from "@/lib/server/ranking/get-ranking";
import { requestRanking } from "@/lib/server/ranking/request-ranking";
import { rankingQuerySchema, rankingSchema } from "@/lib/server/ranking/schemas";

export const GET = defineRoute({
  summary: "Read a final count's ranked documents, and how far down the list to review",
  permission: "matter:manage",
  query: rankingQuerySchema,
  response: rankingSchema,
  handle: ({ params, query }) => getRanking(params.countId, query.offset),
});

export const POST = defineRoute({
  summary: "Have a final count's documents ranked",
  permission: "matter:manage",
  response: rankingSchema,
  async handle({ params: { countId }, actor }) {
    await requestRanking({ countId, actorId: actor.id });
    return getRanking(countId);
  },
});
