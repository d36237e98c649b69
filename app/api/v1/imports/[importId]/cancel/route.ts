import { defineRoute } from "@/lib/server/http/define-route";
import { cancelImport } from "@/lib/server/imports/cancel-import";
import { importSchema } from "@/lib/server/imports/get-import";

export const POST = defineRoute({
  summary: "Cancel an import that is not done, and delete its upload",
  permission: "matter:manage",
  response: importSchema,
  handle: ({ params, actor }) => cancelImport({ importId: params.importId, actorId: actor.id }),
});
