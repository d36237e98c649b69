import { listReviewed } from "@/lib/server/counts/calls/list-reviewed";
import { callFilterSchema, reviewedListSchema } from "@/lib/server/counts/calls/schemas";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "List a count's reviewed documents, by call, tag, reviewer or pile",
  permission: "matter:manage",
  query: callFilterSchema,
  response: reviewedListSchema,
  handle: ({ params, actor, query }) => listReviewed({ countId: params.countId, actorId: actor.id }, query),
});
