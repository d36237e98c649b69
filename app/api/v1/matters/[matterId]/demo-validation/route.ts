import { getCount } from "@/lib/server/counts/progress/get-count";
import { countSchema } from "@/lib/server/counts/schemas";
import { startDemoValidation } from "@/lib/server/demo/start-demo-validation";
import { defineRoute } from "@/lib/server/http/define-route";

export const POST = defineRoute({
  summary: "In a demo matter, start the validation of a keyword filter",
  permission: "matter:manage",
  response: countSchema,
  status: 201,
  handle: async ({ matterId, actor, role }) =>
    getCount({ countId: await startDemoValidation({ matterId, actorId: actor.id }), role }),
});
