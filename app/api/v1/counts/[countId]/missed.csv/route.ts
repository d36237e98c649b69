import { CSV_MEDIA_TYPE } from "@/lib/report/csv";
import { downloadMissed } from "@/lib/server/counts/calls/download-missed";
import { defineRoute } from "@/lib/server/http/define-route";
import { download } from "@/lib/server/http/download";

export const GET = defineRoute({
  summary: "Download the missed documents that a validation's sample found",
  permission: "matter:manage",
  response: CSV_MEDIA_TYPE,
  handle: async ({ matterId, params, actor }) =>
    download(await downloadMissed({ matterId, countId: params.countId, actorId: actor.id })),
});
