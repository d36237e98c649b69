import { defineRoute } from "@/lib/server/http/define-route";
import { download } from "@/lib/server/http/download";
import { exportExceptions } from "@/lib/server/imports/accounting";

export const GET = defineRoute({
  summary: "Download all of an import's exceptions",
  permission: "matter:manage",
  response: "text/csv",
  handle: async ({ params, actor }) =>
    download(await exportExceptions({ importId: params.importId, actorId: actor.id })),
});
