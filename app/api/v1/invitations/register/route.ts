import { z } from "zod";
import { linkTokenSchema, newPasswordSchema, personNameSchema } from "@/lib/server/auth/schemas";
import { defineRoute } from "@/lib/server/http/define-route";
import { registerByInvitation } from "@/lib/server/members/accept-invitation";
import { membershipSchema } from "@/lib/server/members/schemas";

export const POST = defineRoute({
  summary: "Accept an invitation by creating an account for its address",
  permission: "public",
  body: z.object({ token: linkTokenSchema, name: personNameSchema, password: newPasswordSchema }),
  response: membershipSchema,
  status: 201,
  handle: ({ body }) => registerByInvitation(body),
});
