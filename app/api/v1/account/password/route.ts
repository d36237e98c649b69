import { z } from "zod";
import { changePassword } from "@/lib/server/auth/account";
import { newPasswordSchema } from "@/lib/server/auth/schemas";
import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema } from "@/lib/server/http/schemas";

export const PUT = defineRoute({
  summary: "Change your password, ending all your sessions and API tokens",
  permission: "signed-in",
  body: z.object({ currentPassword: z.string().max(256), password: newPasswordSchema }),
  response: doneSchema,
  async handle({ actor, body }) {
    await changePassword({ actor, ...body });
    return DONE;
  },
});
