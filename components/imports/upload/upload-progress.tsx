"use client";

import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { ImportView } from "@/lib/server/imports/get-import";
import { formatBytes } from "@/lib/text/format";
import { DropZone } from "./drop-zone";
import { useSending } from "./send-upload";

export function UploadProgress({ upload }: { upload: ImportView }): ReactNode {
  const sending = useSending(upload.id);
  const isHere = sending !== undefined && sending.state !== "stopped";
  return (
    <>
      <Card
        title={isHere ? "Uploading" : "Partly uploaded"}
        description={isHere && "Keep this tab open. You can use other pages of Tallymark meanwhile."}
      >
        <ProgressBar label="Uploaded" value={upload.received} max={upload.size} />
        <p className="mt-2 text-[13px] text-muted tabular-nums">
          {formatBytes(upload.received)} of {formatBytes(upload.size)}
        </p>
        <Notice tone="warn" className="mt-4">
          {sending?.state === "reconnecting" &&
            "The connection was lost. The upload goes on by itself as soon as it is back."}
        </Notice>
        <Notice tone="danger" className="mt-4">
          {sending?.state === "stopped" && sending.error}
        </Notice>
      </Card>
      {!isHere && (
        <DropZone matterId={upload.matterId} title="Drop the same files to go on">
          What has arrived is kept, so only the rest is sent. If another tab is still sending them, just wait.
        </DropZone>
      )}
    </>
  );
}
