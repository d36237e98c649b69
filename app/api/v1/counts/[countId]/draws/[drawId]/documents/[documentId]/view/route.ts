import { defineRoute } from "@/lib/server/http/define-route";
import { authorizeDrawView } from "@/lib/server/review/documents/read-draw-document";
import { answerView, viewQuery } from "@/lib/server/views/answer-view";

export const GET = defineRoute({
  summary: "Read what the viewer shows of a drawn document or one of its family",
  permission: "count:review",
  query: viewQuery,
  response: "application/json",
  handle: async ({ params: { countId, drawId, documentId }, query, request, ...access }) =>
    answerView(await authorizeDrawView(access, { countId, drawId, documentId }), query, request),
});
