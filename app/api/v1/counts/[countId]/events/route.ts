import { chainName } from "@/lib/server/audit/chain-name";
import { authenticateRequest } from "@/lib/server/auth/authenticate-request";
import { defineRoute } from "@/lib/server/http/define-route";
import { streamChanges } from "@/lib/server/live/stream-changes";
import { authorize } from "@/lib/server/matters/authorize";

export const GET = defineRoute({
  summary: "Hear when a count changes, as server-sent events without content",
  permission: "matter:read",
  response: "text/event-stream",
  handle: ({ params, request, role }) =>
    streamChanges({
      chain: chainName(params),
      signal: request.signal,
      isPatient: role === "reviewer",
      recheckAccess: async () => authorize(await authenticateRequest(request), "matter:read", params),
    }),
});
