import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportList } from "@/components/imports/import-list";
import { OverlayActions } from "@/components/imports/overlay/overlay-actions";
import { DropZone } from "@/components/imports/upload/drop-zone";
import { OcrProgress } from "@/components/ocr/ocr-progress";
import { authorizePage } from "@/lib/server/http/authorize-page";
import { listImports } from "@/lib/server/imports/get-import";

export const metadata: Metadata = { title: "Imports" };

export default async function ImportsPage({
  params,
}: {
  params: Promise<{ matterId: string }>;
}): Promise<ReactNode> {
  const { matterId } = await authorizePage("matter:manage", await params);
  const imports = await listImports(matterId);
  const hasDocuments = imports.some(({ status, kind }) => status === "done" && kind === "documents");
  return (
    <div className="space-y-5">
      <DropZone matterId={matterId} title="Drop files or folders here">
        Load files (DAT, CSV, Excel, JSON), mail (PST, MBOX, EML, MSG) and documents (PDF, Word, HTML, text),
        zipped or not. Drop a load file together with its text and natives. You see a preview before anything
        is loaded.
      </DropZone>
      {hasDocuments && <OverlayActions matterId={matterId} />}
      <OcrProgress matterId={matterId} />
      <ImportList matterId={matterId} initial={imports} />
    </div>
  );
}
