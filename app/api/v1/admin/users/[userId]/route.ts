import { z } from "zod";
import { updateUser, userSchema } from "@/lib/server/admin/users";
import { defineRoute } from "@/lib/server/http/define-route";
import { pathId } from "@/lib/server/http/schemas";

export const PATCH = defineRoute({
  summary: "Make or unmake an admin; deactivate or reactivate an account",
  permission: "admin",
  body: z.object({ isAdmin: z.boolean().optional(), isActive: z.boolean().optional() }),
  response: userSchema,
  handle: ({ actor, params, body }) =>
    updateUser({ actor, userId: pathId(params.userId, "account"), ...body }),
});
