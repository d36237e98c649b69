import { defineRoute } from "@/lib/server/http/define-route";
import { importSchema } from "@/lib/server/imports/get-import";
import { removeImport, removeImportSchema } from "@/lib/server/imports/removal/remove-import";

export const POST = defineRoute({
  summary: "Remove, for good, a finished import or overlay that no count uses",
  permission: "matter:manage",
  body: removeImportSchema,
  response: importSchema,
  handle: ({ params, actor, body }) =>
    removeImport({ ...body, importId: params.importId, actorId: actor.id }),
});
