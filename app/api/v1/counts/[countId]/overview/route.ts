import { getOverview } from "@/lib/server/counts/progress/get-overview";
import { overviewSchema } from "@/lib/server/counts/schemas";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "Read a count's estimate over time, its rounds and strata, its pace and what is left",
  permission: "results:read",
  response: overviewSchema,
  handle: ({ params, role }) => getOverview({ countId: params.countId, role }),
});
