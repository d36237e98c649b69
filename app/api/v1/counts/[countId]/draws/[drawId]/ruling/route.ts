import { defineRoute } from "@/lib/server/http/define-route";
import { pathId } from "@/lib/server/http/schemas";
import { answerDecision } from "@/lib/server/review/decisions/record-decision";
import { callSchema, receiptSchema } from "@/lib/server/review/schemas";

export const POST = defineRoute({
  summary: "Rule on a draw, superseding its reviewers' calls",
  permission: "matter:manage",
  body: callSchema,
  response: receiptSchema,
  handle: ({ params, body, ...access }) =>
    answerDecision(access, {
      ...body,
      countId: params.countId,
      drawId: pathId(params.drawId, "draw"),
      ruling: true,
    }),
});
