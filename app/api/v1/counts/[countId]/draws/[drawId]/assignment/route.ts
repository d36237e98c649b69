import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";
import { reassignDraw } from "@/lib/server/review/manager/reassign-draw";

export const POST = defineRoute({
  summary: "Give a draw to a chosen reviewer",
  permission: "matter:manage",
  body: z.object({ reviewerId: z.guid() }),
  response: doneSchema,
  async handle({ actor, params, body }) {
    await reassignDraw({
      ...body,
      countId: params.countId,
      drawId: pathId(params.drawId, "draw"),
      managerId: actor.id,
    });
    return DONE;
  },
});
