import { defineRoute } from "@/lib/server/http/define-route";
import { download } from "@/lib/server/http/download";
import { downloadDrawNative } from "@/lib/server/review/documents/read-draw-document";

export const GET = defineRoute({
  summary: "Download the native file of a drawn document, or of one of its family",
  permission: "count:review",
  response: "application/octet-stream",
  handle: async ({ params: { countId, drawId, documentId }, ...access }) =>
    download(await downloadDrawNative(access, { countId, drawId, documentId })),
});
