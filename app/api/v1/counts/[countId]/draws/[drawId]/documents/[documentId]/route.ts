import { defineRoute } from "@/lib/server/http/define-route";
import { readDrawDocument } from "@/lib/server/review/documents/read-draw-document";
import { reviewDocumentSchema } from "@/lib/server/review/schemas";

export const GET = defineRoute({
  summary: "Read the whole of a drawn document, or one of its family",
  permission: "count:review",
  response: reviewDocumentSchema,
  handle: ({ params: { countId, drawId, documentId }, ...access }) =>
    readDrawDocument(access, { countId, drawId, documentId }),
});
