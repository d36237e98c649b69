import { z } from "zod";
import { requestOrigin } from "@/lib/server/auth/origin";
import { emailSchema } from "@/lib/server/auth/schemas";
import { defineRoute } from "@/lib/server/http/define-route";
import { roleSchema } from "@/lib/server/matters/permissions";
import { inviteMember, listInvitations } from "@/lib/server/members/invitations";
import { invitationSchema, newInvitationSchema } from "@/lib/server/members/schemas";

export const GET = defineRoute({
  summary: "List the invitations that nobody has accepted",
  permission: "matter:manage",
  response: z.object({ invitations: z.array(invitationSchema) }),
  handle: async ({ matterId }) => ({ invitations: await listInvitations(matterId) }),
});

export const POST = defineRoute({
  summary: "Make an invitation link, replacing any earlier one for the address",
  permission: "matter:manage",
  body: z.object({ email: emailSchema, role: roleSchema }),
  response: newInvitationSchema,
  status: 201,
  handle: ({ body, request, ...access }) =>
    inviteMember({ access, ...body, origin: requestOrigin(request.headers) }),
});
