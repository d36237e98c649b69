import { defineRoute } from "@/lib/server/http/define-route";
import { pageQuerySchema } from "@/lib/server/http/page-query";
import { listSources, sourcePageSchema } from "@/lib/server/imports/accounting";
import { addFiles, moreFilesSchema } from "@/lib/server/imports/add-files";
import { importSchema } from "@/lib/server/imports/get-import";

export const GET = defineRoute({
  summary: "List an import's files with their hashes",
  permission: "matter:manage",
  query: pageQuerySchema,
  response: sourcePageSchema,
  handle: ({ params, query }) => listSources({ ...query, importId: params.importId }),
});

export const POST = defineRoute({
  summary: "Announce more files of an upload",
  permission: "matter:manage",
  body: moreFilesSchema,
  response: importSchema,
  handle: ({ params, body }) => addFiles({ ...body, importId: params.importId }),
});
