import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { createMatter, matterNameSchema } from "@/lib/server/matters/create-matter";
import { getMatter, listMatters, matterSchema } from "@/lib/server/matters/list-matters";

export const GET = defineRoute({
  summary: "List your matters",
  permission: "signed-in",
  response: z.object({ matters: z.array(matterSchema) }),
  handle: async ({ actor }) => ({ matters: await listMatters(actor) }),
});

export const POST = defineRoute({
  summary: "Create a matter, as an admin or the case manager of another",
  permission: "signed-in",
  body: matterNameSchema,
  response: matterSchema,
  status: 201,
  handle: async ({ actor, body }) => getMatter({ actor, matterId: await createMatter({ actor, ...body }) }),
});
