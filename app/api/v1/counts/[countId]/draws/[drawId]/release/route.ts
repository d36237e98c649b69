import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";
import { releaseDraw } from "@/lib/server/review/manager/release-draw";

export const POST = defineRoute({
  summary: "Return a draw that someone holds to the queue",
  permission: "matter:manage",
  response: doneSchema,
  async handle({ actor, params }) {
    await releaseDraw({
      countId: params.countId,
      drawId: pathId(params.drawId, "draw"),
      managerId: actor.id,
    });
    return DONE;
  },
});
