import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { listMembers } from "@/lib/server/members/members";
import { memberSchema } from "@/lib/server/members/schemas";

export const GET = defineRoute({
  summary: "List a matter's members",
  permission: "matter:manage",
  response: z.object({ members: z.array(memberSchema) }),
  handle: async ({ matterId }) => ({ members: await listMembers(matterId) }),
});
