import { createDemo } from "@/lib/server/demo/create-demo";
import { defineRoute } from "@/lib/server/http/define-route";
import { getMatter, matterSchema } from "@/lib/server/matters/list-matters";

export const POST = defineRoute({
  summary: "Create the demo matter; the worker loads its messages and starts its count",
  permission: "signed-in",
  response: matterSchema,
  status: 201,
  handle: async ({ actor }) => getMatter({ actor, matterId: await createDemo(actor) }),
});
