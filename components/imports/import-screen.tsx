"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { OcrProgress } from "@/components/ocr/ocr-progress";
import { api } from "@/components/ui/api";
import { Button, LinkButton } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import { useApi } from "@/components/ui/use-api";
import type { ExceptionCounts } from "@/lib/server/imports/accounting";
import type { ImportView } from "@/lib/server/imports/get-import";
import { formatBytes, formatDateTime, formatQuantity } from "@/lib/text/format";
import { ExceptionsCard } from "./exceptions-card";
import { ImportFailure } from "./import-failure";
import { ImportResult } from "./import-result";
import { ImportStatus, isUnderWay } from "./import-status";
import { LoadProgress } from "./load-progress";
import { OverlayResult } from "./overlay/overlay-result";
import { PreviewPanel } from "./preview/preview-panel";
import { SetAsideCard } from "./set-aside-card";
import { SourcesCard } from "./sources-card";
import { UploadProgress } from "./upload/upload-progress";

interface ImportScreenProps {
  initial: ImportView;
  /** Null until the import is done. */
  exceptionCounts: ExceptionCounts | null;
}

export function ImportScreen({ initial, exceptionCounts }: ImportScreenProps): ReactNode {
  const router = useRouter();
  const [isCancelling, setIsCancelling] = useState(false);
  const [isWatching, setIsWatching] = useState(isUnderWay(initial));
  const path = `/imports/${initial.id}`;
  const {
    data: view = initial,
    error,
    mutate,
  } = useApi<ImportView>(path, {
    fallbackData: initial,
    refreshInterval: isWatching ? 400 : 0,
    dedupingInterval: 0,
  });
  const { id, matterId, status, fileCount } = view;
  if (isWatching !== isUnderWay(view)) setIsWatching(!isWatching);
  useEffect(() => {
    if (status === "done" && !exceptionCounts) router.refresh();
  }, [status, exceptionCounts, router]);

  return (
    <div className="space-y-5">
      <div className="flex items-start justify-between gap-4">
        <div className="min-w-0">
          <h2 className="flex flex-wrap items-center gap-x-2.5 text-lg font-semibold tracking-tight wrap-anywhere">
            {view.name} <ImportStatus status={status} leftOut={view.leftOut} />
          </h2>
          <p className="mt-0.5 text-[13px] text-muted">
            {formatDateTime(view.createdAt)}
            {fileCount > 0 && ` · ${formatQuantity(fileCount, "file")} · ${formatBytes(view.size)}`}
          </p>
        </div>
        {!["done", "cancelled", "removed"].includes(status) && (
          <Button onClick={() => setIsCancelling(true)}>Cancel import</Button>
        )}
      </div>
      <Notice tone="danger">{status !== "uploading" && error?.message}</Notice>
      {status === "uploading" && <UploadProgress upload={view} />}
      {status === "uploaded" && <PreviewPanel importId={id} onStarted={mutate} />}
      {(status === "queued" || status === "running") && <LoadProgress view={view} />}
      {status === "failed" && <ImportFailure view={view} onChange={mutate} />}
      {status === "cancelled" && (
        <Notice action={<LinkButton href={`/matters/${matterId}/imports`}>Import other files</LinkButton>}>
          {view.error ?? "This import was cancelled, and added nothing to the matter."}
        </Notice>
      )}
      {status === "removed" && (
        <Notice action={<LinkButton href={`/matters/${matterId}/activity`}>See the log</LinkButton>}>
          This {view.kind === "overlay" ? "overlay" : "import"} was removed. Only its name and its tally are
          left.
        </Notice>
      )}
      {status === "done" &&
        (view.overlay ? (
          <OverlayResult matterId={matterId} account={view.overlay} />
        ) : (
          <ImportResult view={view} />
        ))}
      {status === "done" && view.kind === "documents" && <OcrProgress matterId={matterId} />}
      {status === "done" && exceptionCounts && (
        <ExceptionsCard importId={id} counts={exceptionCounts} isOverlay={view.kind === "overlay"} />
      )}
      {status === "done" && fileCount > 0 && <SourcesCard importId={id} />}
      {status === "done" && <SetAsideCard view={view} onChange={mutate} />}
      {isCancelling && (
        <FormDialog
          title="Cancel this import?"
          description="Nothing of it is added to the matter, and the uploaded files are deleted."
          submitLabel="Discard the import"
          danger
          onSubmit={() => mutate(api<ImportView>(`${path}/cancel`, { method: "POST" }))}
          onClose={() => setIsCancelling(false)}
        />
      )}
    </div>
  );
}
