import { downloadNative } from "@/lib/server/documents/download-native";
import { parseDocumentId } from "@/lib/server/documents/get-document";
import { defineRoute } from "@/lib/server/http/define-route";
import { download } from "@/lib/server/http/download";

export const GET = defineRoute({
  summary: "Download a document's native file",
  permission: "matter:manage",
  response: "application/octet-stream",
  handle: async ({ matterId, actor, params }) =>
    download(
      await downloadNative({ matterId, documentId: parseDocumentId(params.documentId), actorId: actor.id }),
    ),
});
