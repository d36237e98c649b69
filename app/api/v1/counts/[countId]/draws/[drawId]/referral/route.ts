import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";
import { referDraw } from "@/lib/server/review/queue/refer-draw";
import { referralSchema } from "@/lib/server/review/schemas";

export const POST = defineRoute({
  summary: "Ask the case manager about a draw",
  permission: "count:review",
  body: referralSchema,
  response: doneSchema,
  async handle({ actor, params, body }) {
    await referDraw({
      ...body,
      countId: params.countId,
      drawId: pathId(params.drawId, "draw"),
      reviewerId: actor.id,
    });
    return DONE;
  },
});
