import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { importSchema } from "@/lib/server/imports/get-import";
import { IMPORT_LIMITS } from "@/lib/server/imports/limits";
import { receiveChunk } from "@/lib/server/imports/receive-chunk";

export const PUT = defineRoute({
  summary: "Send up to 8 MB of an import's files, laid end to end in the order announced",
  permission: "matter:manage",
  query: z.object({ offset: z.coerce.number().int().min(0).default(0) }),
  rawBody: { mediaType: "application/octet-stream", maxBytes: IMPORT_LIMITS.chunkBytes },
  response: importSchema,
  handle: ({ params, query, bytes }) =>
    receiveChunk({ importId: params.importId, offset: query.offset, bytes }),
});
