import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";
import { skipDraw } from "@/lib/server/review/queue/skip-draw";

export const POST = defineRoute({
  summary: "Send a draw to the back of your queue",
  permission: "count:review",
  response: doneSchema,
  async handle({ actor, params }) {
    await skipDraw({ countId: params.countId, drawId: pathId(params.drawId, "draw"), reviewerId: actor.id });
    return DONE;
  },
});
