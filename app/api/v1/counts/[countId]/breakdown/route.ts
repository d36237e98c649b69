import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { breakDownByField, breakdownSchema } from "@/lib/server/quality/get-breakdown";

export const GET = defineRoute({
  summary: "Break a count's estimate down by a field, such as custodian",
  permission: "matter:manage",
  query: z.object({
    field: z.string().min(1).max(200),
    pile: z.literal("withheld").optional().describe("In a validation: only the missed documents."),
  }),
  response: breakdownSchema,
  handle: ({ params, query }) => breakDownByField({ countId: params.countId, ...query }),
});
