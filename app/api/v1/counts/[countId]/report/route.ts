import { defineRoute } from "@/lib/server/http/define-route";
import { getReportSummary } from "@/lib/server/reports/get-report";
import { editionQuerySchema, reportSummarySchema } from "@/lib/server/reports/schemas";

export const GET = defineRoute({
  summary: "Get the report's finding, with the seed and the bundle's fingerprint",
  permission: "results:read",
  query: editionQuerySchema,
  response: reportSummarySchema,
  handle: ({ role, params, query }) => getReportSummary({ countId: params.countId, role, ...query }),
});
