import { eventPageSchema, eventQuerySchema, listEvents } from "@/lib/server/audit/list-events";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "Read a matter's audit log",
  permission: "matter:manage",
  query: eventQuerySchema,
  response: eventPageSchema,
  handle: ({ matterId, query }) => listEvents({ matterId, ...query }),
});
