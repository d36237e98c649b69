import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { DocumentReader } from "@/components/viewer/document-reader";
import { DocumentFacts } from "@/components/documents/document-facts";
import { DocumentCalls } from "@/components/count/calls/document-calls";
import { listDocumentCalls } from "@/lib/server/counts/calls/list-document-calls";
import { type DocumentDetail, getDocument, parseDocumentId } from "@/lib/server/documents/get-document";
import { isAppError } from "@/lib/server/errors/app-error";
import { authorizePage } from "@/lib/server/http/authorize-page";

export const metadata: Metadata = { title: "Document" };

async function findDocument(matterId: string, documentId: string): Promise<DocumentDetail> {
  try {
    return await getDocument({ matterId, documentId: parseDocumentId(documentId) });
  } catch (error) {
    if (isAppError(error)) notFound();
    throw error;
  }
}

export default async function DocumentPage({
  params,
}: {
  params: Promise<{ matterId: string; documentId: string }>;
}): Promise<ReactNode> {
  const target = await params;
  const access = await authorizePage("matter:manage", target);
  const { matterId } = access;
  const document = await findDocument(matterId, target.documentId);
  return (
    <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_18rem]">
      <DocumentReader path={`/matters/${matterId}/documents/${document.id}`} document={document} />
      <div className="space-y-5">
        <DocumentCalls counts={await listDocumentCalls(access, document.id)} />
        <DocumentFacts matterId={matterId} document={document} />
      </div>
    </div>
  );
}
