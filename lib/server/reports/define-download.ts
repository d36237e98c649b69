import { type DownloadName, DOWNLOADS } from "@/lib/report/downloads";
import { defineRoute, type Route } from "@/lib/server/http/define-route";
import { download } from "@/lib/server/http/download";
import { downloadCount } from "./download-count";
import { editionQuerySchema } from "./schemas";

/** A count's downloads differ only in their file. */
export function defineDownload(file: DownloadName): Route {
  const { label, description, mediaType } = DOWNLOADS[file];
  return defineRoute({
    summary: `${label}: ${description[0].toLowerCase()}${description.slice(1)}`,
    permission: "results:read",
    query: editionQuerySchema,
    response: mediaType,
    handle: async ({ actor, matterId, role, params, query }) =>
      download(await downloadCount({ actor, matterId, role, countId: params.countId, file, ...query })),
  });
}
