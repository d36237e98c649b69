import { z } from "zod";
import { apiTokenSchema, createApiToken, listApiTokens } from "@/lib/server/auth/api-tokens";
import { defineRoute } from "@/lib/server/http/define-route";
import { requiredText } from "@/lib/server/http/schemas";

export const GET = defineRoute({
  summary: "List your API tokens",
  permission: "signed-in",
  response: z.object({ tokens: z.array(apiTokenSchema) }),
  handle: async ({ actor }) => ({ tokens: await listApiTokens(actor) }),
});

export const POST = defineRoute({
  summary: "Create an API token, which can do whatever you can",
  permission: "signed-in",
  body: z.object({ name: requiredText(100) }),
  response: apiTokenSchema.extend({ token: z.string().describe("Shown only this once.") }),
  status: 201,
  handle: ({ actor, body }) => createApiToken({ actor, ...body }),
});
