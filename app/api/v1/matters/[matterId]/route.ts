import { z } from "zod";
import { deleteMatter } from "@/lib/server/admin/delete-matter";
import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";
import { matterNameSchema } from "@/lib/server/matters/create-matter";
import { getMatter, matterSchema } from "@/lib/server/matters/list-matters";
import { renameMatter } from "@/lib/server/matters/rename-matter";

export const GET = defineRoute({
  summary: "Show a matter and your role in it",
  permission: "matter:read",
  response: matterSchema,
  handle: getMatter,
});

export const PATCH = defineRoute({
  summary: "Rename a matter",
  permission: "matter:manage",
  body: matterNameSchema,
  response: matterSchema,
  async handle({ actor, matterId, body }) {
    await renameMatter({ actorId: actor.id, matterId, name: body.name });
    return getMatter({ actor, matterId });
  },
});

export const DELETE = defineRoute({
  summary: "Delete a matter for good, leaving a record in the server's log",
  permission: "admin",
  body: z.object({ name: z.string().describe("The matter's name, as confirmation.") }),
  response: doneSchema,
  async handle({ actor, params, body }) {
    await deleteMatter({ actor, matterId: pathId(params.matterId, "matter"), ...body });
    return DONE;
  },
});
