import { defineRoute } from "@/lib/server/http/define-route";
import { importSchema } from "@/lib/server/imports/get-import";
import { leaveOutImport, leaveOutSchema } from "@/lib/server/imports/removal/leave-out-import";

export const PUT = defineRoute({
  summary: "Leave an import out of new counts, or take it back",
  permission: "matter:manage",
  body: leaveOutSchema,
  response: importSchema,
  handle: ({ params, actor, body }) =>
    leaveOutImport({ ...body, importId: params.importId, actorId: actor.id }),
});
