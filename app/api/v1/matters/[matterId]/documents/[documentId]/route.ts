import { documentSchema, getDocument, parseDocumentId } from "@/lib/server/documents/get-document";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "Read a document with its metadata and family",
  permission: "matter:manage",
  response: documentSchema,
  handle: ({ matterId, params }) => getDocument({ matterId, documentId: parseDocumentId(params.documentId) }),
});
