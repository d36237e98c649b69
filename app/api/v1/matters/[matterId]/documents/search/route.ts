import { documentPageSchema, searchDocuments, searchSchema } from "@/lib/server/documents/search-documents";
import { defineRoute } from "@/lib/server/http/define-route";

export const POST = defineRoute({
  summary: "Search a matter's documents",
  permission: "matter:manage",
  body: searchSchema,
  response: documentPageSchema,
  handle: ({ matterId, body }) => searchDocuments({ ...body, matterId }),
});
