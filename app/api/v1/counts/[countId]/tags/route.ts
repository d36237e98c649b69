import { defineRoute } from "@/lib/server/http/define-route";
import { breakdownSchema, estimateTags } from "@/lib/server/quality/get-breakdown";

export const GET = defineRoute({
  summary: "Estimate how many documents have each of a count's tags",
  permission: "results:read",
  response: breakdownSchema,
  handle: ({ params }) => estimateTags(params.countId),
});
