import { z } from "zod";
import { requestOrigin } from "@/lib/server/auth/origin";
import { createResetLink } from "@/lib/server/auth/reset-password";
import { defineRoute } from "@/lib/server/http/define-route";
import { pathId, timestampSchema } from "@/lib/server/http/schemas";

export const POST = defineRoute({
  summary: "Make a one-time link that sets an account's password",
  permission: "admin",
  response: z.object({ url: z.string(), expiresAt: timestampSchema }),
  status: 201,
  async handle({ actor, params, request }) {
    const account = { id: pathId(params.userId, "account") };
    const { path, expiresAt } = await createResetLink({ actorId: actor.id, account });
    return { url: requestOrigin(request.headers) + path, expiresAt: expiresAt.toISOString() };
  },
});
