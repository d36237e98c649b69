import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";
import { roleSchema } from "@/lib/server/matters/permissions";
import { changeRole, removeMember } from "@/lib/server/members/members";
import { memberSchema } from "@/lib/server/members/schemas";

export const PATCH = defineRoute({
  summary: "Change a member's role",
  permission: "matter:manage",
  body: z.object({ role: roleSchema }),
  response: memberSchema,
  handle: ({ params, body, ...access }) =>
    changeRole({ access, userId: pathId(params.userId, "member"), ...body }),
});

export const DELETE = defineRoute({
  summary: "Remove a member: their leases return and their decisions stay",
  permission: "matter:manage",
  response: doneSchema,
  async handle({ params, ...access }) {
    await removeMember({ access, userId: pathId(params.userId, "member") });
    return DONE;
  },
});
