import { downloadNative } from "@/lib/server/documents/download-native";
import { defineRoute } from "@/lib/server/http/define-route";
import { download } from "@/lib/server/http/download";
import { authorizeDrawDocument } from "@/lib/server/review/documents/read-draw-document";

export const GET = defineRoute({
  summary: "Download the native file of a drawn document, or of one of its family",
  permission: "count:review",
  response: "application/octet-stream",
  async handle({ params: { countId, drawId, documentId }, ...access }) {
    const { id } = await authorizeDrawDocument(access, { countId, drawId, documentId });
    return download(
      await downloadNative({ matterId: access.matterId, documentId: id, actorId: access.actor.id }),
    );
  },
});
