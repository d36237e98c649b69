import { revokeApiToken } from "@/lib/server/auth/api-tokens";
import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";

export const DELETE = defineRoute({
  summary: "Revoke one of your API tokens",
  permission: "signed-in",
  response: doneSchema,
  async handle({ actor, params }) {
    await revokeApiToken({ actor, tokenId: pathId(params.tokenId, "API token") });
    return DONE;
  },
});
