import { z } from "zod";
import { listUsers, userSchema } from "@/lib/server/admin/users";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "List every account",
  permission: "admin",
  response: z.object({ users: z.array(userSchema) }),
  handle: async () => ({ users: await listUsers() }),
});
