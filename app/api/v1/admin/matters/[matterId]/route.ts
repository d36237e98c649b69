import { z } from "zod";
import { deleteMatter } from "@/lib/server/admin/delete-matter";
import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";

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
