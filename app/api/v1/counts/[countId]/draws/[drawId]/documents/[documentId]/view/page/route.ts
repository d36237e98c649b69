import { defineRoute } from "@/lib/server/http/define-route";
import { authorizeDrawView } from "@/lib/server/review/documents/read-draw-document";
import { answerPage, pageQuery } from "@/lib/server/views/answer-page";

export const GET = defineRoute({
  summary:
    "Read one page, as a picture or as the PDF that holds it, of a drawn document or one of its family",
  permission: "count:review",
  query: pageQuery,
  response: "application/octet-stream",
  handle: async ({ params: { countId, drawId, documentId }, query, request, ...access }) =>
    answerPage(await authorizeDrawView(access, { countId, drawId, documentId }), query, request),
});
