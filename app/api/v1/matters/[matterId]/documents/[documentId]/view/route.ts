import { parseDocumentId } from "@/lib/server/documents/get-document";
import { defineRoute } from "@/lib/server/http/define-route";
import { answerView, viewQuery } from "@/lib/server/views/answer-view";
import { VIEW_SOURCES } from "@/lib/views/types";

export const GET = defineRoute({
  summary: "Read what the viewer shows of a document",
  permission: "matter:manage",
  query: viewQuery,
  response: "application/json",
  handle: ({ matterId, params, query, request }) =>
    answerView(
      { matterId, documentId: parseDocumentId(params.documentId), allowed: VIEW_SOURCES },
      query,
      request,
    ),
});
