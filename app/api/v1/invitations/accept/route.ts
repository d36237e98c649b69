import { z } from "zod";
import { linkTokenSchema } from "@/lib/server/auth/schemas";
import { defineRoute } from "@/lib/server/http/define-route";
import { acceptInvitation } from "@/lib/server/members/accept-invitation";
import { membershipSchema } from "@/lib/server/members/schemas";

export const POST = defineRoute({
  summary: "Accept an invitation to your own address",
  permission: "signed-in",
  body: z.object({ token: linkTokenSchema }),
  response: membershipSchema,
  handle: ({ actor, body }) => acceptInvitation({ actor, ...body }),
});
