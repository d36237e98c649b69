import { z } from "zod";
import { resetPassword } from "@/lib/server/auth/reset-password";
import { accountSchema, linkTokenSchema, newPasswordSchema } from "@/lib/server/auth/schemas";
import { defineRoute } from "@/lib/server/http/define-route";

export const POST = defineRoute({
  summary: "Set a new password with a reset link, ending every session and API token",
  permission: "public",
  body: z.object({ token: linkTokenSchema, password: newPasswordSchema }),
  response: accountSchema,
  handle: ({ body }) => resetPassword(body),
});
