import { defineRoute } from "@/lib/server/http/define-route";
import { pathId } from "@/lib/server/http/schemas";
import { decideAndDeal } from "@/lib/server/review/queue/deal-hand";
import { callSchema, receiptSchema } from "@/lib/server/review/schemas";

export const POST = defineRoute({
  summary: "Rule on a draw, superseding its reviewers' calls",
  permission: "matter:manage",
  body: callSchema,
  response: receiptSchema,
  handle: ({ params, body, ...access }) =>
    decideAndDeal(access, {
      ...body,
      countId: params.countId,
      drawId: pathId(params.drawId, "draw"),
      ruling: true,
    }),
});
