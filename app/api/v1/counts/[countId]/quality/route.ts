import { defineRoute } from "@/lib/server/http/define-route";
import { getQuality, qualitySchema } from "@/lib/server/quality/get-quality";

export const GET = defineRoute({
  summary: "Read a count's agreement, overturns, pace and cost",
  permission: "matter:manage",
  response: qualitySchema,
  handle: ({ params }) => getQuality(params.countId),
});
