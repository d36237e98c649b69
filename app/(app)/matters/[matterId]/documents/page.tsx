import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DocumentBrowser } from "@/components/documents/document-browser";
import { PendingImports } from "@/components/imports/pending-imports";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { findImportRanges } from "@/lib/server/documents/scope-query";
import { authorizePage } from "@/lib/server/http/authorize-page";
import { listImports } from "@/lib/server/imports/get-import";

export const metadata: Metadata = { title: "Documents" };

interface DocumentsPageProps {
  params: Promise<{ matterId: string }>;
  searchParams: Promise<{ import?: string | string[] }>;
}

function NoDocuments({ matterId }: { matterId: string }): ReactNode {
  const action = (
    <LinkButton href={`/matters/${matterId}/imports`} variant="primary">
      Import documents
    </LinkButton>
  );
  return (
    <Card>
      <EmptyState title="No documents yet" action={action}>
        Once an import is done, you can browse and search its documents here.
      </EmptyState>
    </Card>
  );
}

export default async function DocumentsPage({
  params,
  searchParams,
}: DocumentsPageProps): Promise<ReactNode> {
  const { matterId } = await authorizePage("matter:manage", await params);
  const documents = (await findImportRanges(matterId)).reduce((sum, range) => sum + range.documents, 0);
  const [importId] = [(await searchParams).import].flat();
  return (
    <>
      <PendingImports matterId={matterId} initial={await listImports(matterId)} />
      {documents === 0 ? (
        <NoDocuments matterId={matterId} />
      ) : (
        <DocumentBrowser key={importId} matterId={matterId} documents={documents} importId={importId} />
      )}
    </>
  );
}
