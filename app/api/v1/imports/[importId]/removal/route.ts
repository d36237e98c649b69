import { defineRoute } from "@/lib/server/http/define-route";
import { checkRemoval, removalSchema } from "@/lib/server/imports/removal/check-removal";

export const GET = defineRoute({
  summary: "Find what removing an import would delete, and which counts stand in the way",
  permission: "matter:manage",
  response: removalSchema,
  handle: ({ params }) => checkRemoval(params.importId),
});
