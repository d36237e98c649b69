import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";
import { recallDraw } from "@/lib/server/review/queue/recall-draw";

export const POST = defineRoute({
  summary: "Undo your skip, or your question to the manager",
  permission: "count:review",
  response: doneSchema,
  async handle({ actor, params }) {
    await recallDraw({
      countId: params.countId,
      drawId: pathId(params.drawId, "draw"),
      reviewerId: actor.id,
    });
    return DONE;
  },
});
