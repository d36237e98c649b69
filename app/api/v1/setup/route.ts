import { z } from "zod";
import {
  accountSchema,
  emailSchema,
  linkTokenSchema,
  newPasswordSchema,
  personNameSchema,
} from "@/lib/server/auth/schemas";
import { createFirstAdmin } from "@/lib/server/auth/setup";
import { defineRoute } from "@/lib/server/http/define-route";

export const POST = defineRoute({
  summary: "Create the first admin, with the link printed at start",
  permission: "public",
  body: z.object({
    token: linkTokenSchema,
    name: personNameSchema,
    email: emailSchema,
    password: newPasswordSchema,
  }),
  response: accountSchema,
  status: 201,
  handle: ({ body }) => createFirstAdmin(body),
});
