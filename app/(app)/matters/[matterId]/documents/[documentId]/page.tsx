import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { DocumentView } from "@/components/viewer/document-view";
import { DocumentFacts } from "@/components/documents/document-facts";
import { Card } from "@/components/ui/card";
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
  const { matterId } = await authorizePage("matter:manage", target);
  const document = await findDocument(matterId, target.documentId);
  const nativeHref = `/api/v1/matters/${matterId}/documents/${document.id}/native`;
  return (
    <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_18rem]">
      <Card className="py-3">
        <DocumentView document={document} nativeHref={document.hasNative ? nativeHref : undefined} />
      </Card>
      <DocumentFacts matterId={matterId} document={document} />
    </div>
  );
}
