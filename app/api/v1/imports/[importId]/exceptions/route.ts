import { defineRoute } from "@/lib/server/http/define-route";
import { pageQuerySchema } from "@/lib/server/http/page-query";
import { exceptionKindSchema, exceptionPageSchema, listExceptions } from "@/lib/server/imports/accounting";

export const GET = defineRoute({
  summary: "List what an import refused, flagged or found twice",
  permission: "matter:manage",
  query: pageQuerySchema.extend({ kind: exceptionKindSchema.optional() }),
  response: exceptionPageSchema,
  handle: ({ params, query }) => listExceptions({ ...query, importId: params.importId }),
});
