import { documentPageSchema, searchDocuments, searchSchema } from "@/lib/server/documents/search-documents";
import { defineRoute } from "@/lib/server/http/define-route";
import { pageQuerySchema } from "@/lib/server/http/page-query";

export const GET = defineRoute({
  summary: "List a matter's documents in the order of loading",
  permission: "matter:manage",
  query: pageQuerySchema,
  response: documentPageSchema,
  handle: ({ matterId, query }) => searchDocuments({ ...searchSchema.parse(query), matterId }),
});
