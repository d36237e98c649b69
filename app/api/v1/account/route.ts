import { z } from "zod";
import { renameAccount } from "@/lib/server/auth/account";
import { accountSchema, personNameSchema } from "@/lib/server/auth/schemas";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "Show who you are signed in as",
  permission: "signed-in",
  response: accountSchema,
  handle: async ({ actor }) => actor,
});

export const PATCH = defineRoute({
  summary: "Change your name",
  permission: "signed-in",
  body: z.object({ name: personNameSchema }),
  response: accountSchema,
  handle: ({ actor, body }) => renameAccount({ actor, ...body }),
});
