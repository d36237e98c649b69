import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema, pathId } from "@/lib/server/http/schemas";
import { revokeInvitation } from "@/lib/server/members/invitations";

export const DELETE = defineRoute({
  summary: "Withdraw an invitation",
  permission: "matter:manage",
  response: doneSchema,
  async handle({ params, ...access }) {
    await revokeInvitation({ access, invitationId: pathId(params.invitationId, "invitation") });
    return DONE;
  },
});
