import { defineRoute } from "@/lib/server/http/define-route";
import { getImport, importSchema } from "@/lib/server/imports/get-import";

export const GET = defineRoute({
  summary: "Read an import's status and tally",
  permission: "matter:manage",
  response: importSchema,
  handle: ({ params }) => getImport(params.importId),
});
