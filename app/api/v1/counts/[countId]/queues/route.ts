import { defineRoute } from "@/lib/server/http/define-route";
import { getQueues, queuesSchema } from "@/lib/server/quality/get-queues";

export const GET = defineRoute({
  summary: "Read a count's open draws by stratum, and the case manager's queue",
  permission: "matter:manage",
  response: queuesSchema,
  handle: ({ params }) => getQueues(params.countId),
});
