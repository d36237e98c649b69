import { z } from "zod";
import { logCursorSchema, readServerLog, serverLogSchema } from "@/lib/server/admin/read-server-log";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "Read the server's log of accounts, sign-ins and deleted matters, newest first",
  permission: "admin",
  query: z.object({ before: logCursorSchema.optional() }),
  response: serverLogSchema,
  handle: ({ query }) => readServerLog(query),
});
