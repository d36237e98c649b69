import { parseDocumentId } from "@/lib/server/documents/get-document";
import { defineRoute } from "@/lib/server/http/define-route";
import { answerPage, pageQuery } from "@/lib/server/views/answer-page";
import { VIEW_SOURCES } from "@/lib/views/types";

export const GET = defineRoute({
  summary: "Read one page, as a picture or as the PDF that holds it, of a document",
  permission: "matter:manage",
  query: pageQuery,
  response: "application/octet-stream",
  handle: ({ matterId, params, query, request }) =>
    answerPage(
      { matterId, documentId: parseDocumentId(params.documentId), allowed: VIEW_SOURCES },
      query,
      request,
    ),
});
