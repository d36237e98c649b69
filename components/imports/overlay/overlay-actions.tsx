"use client";

import { FileUp } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { ImportView } from "@/lib/server/imports/get-import";
import { type ChosenFile, collectPicked } from "../upload/collect-files";
import { sendUpload } from "../upload/send-upload";
import { MapColumnDialog } from "./map-column-dialog";

/** The two ways to change the fields of documents that are loaded. */
export function OverlayActions({ matterId }: { matterId: string }): ReactNode {
  const router = useRouter();
  const picker = useRef<HTMLInputElement>(null);
  const [isMapping, setIsMapping] = useState(false);
  const open = ({ id }: ImportView): void => router.push(`/matters/${matterId}/imports/${id}`);
  const upload = useAction(async (files: ChosenFile[]) => open(await sendUpload(matterId, files, "overlay")));
  return (
    <Card>
      <div className="flex flex-wrap items-center justify-between gap-x-8 gap-y-3">
        <div className="min-w-0 flex-1 basis-80">
          <h2 className="font-semibold">Bring in coding, scores or other fields</h2>
          <p className="mt-0.5 text-[13px] text-muted">
            An overlay sets fields of documents that are already loaded. It is a DAT, CSV or Excel file with a
            column of document ids, or a plain list of ids.
          </p>
        </div>
        <div className="flex flex-wrap gap-2">
          <Button busy={upload.busy} onClick={() => picker.current?.click()}>
            {!upload.busy && <FileUp aria-hidden />}
            Add an overlay
          </Button>
          <Button onClick={() => setIsMapping(true)}>Map a column</Button>
        </div>
      </div>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        aria-label="Overlay to add"
        onChange={({ target }) => {
          if (target.files) upload.run(collectPicked(target.files));
          target.value = "";
        }}
      />
      <Notice tone="danger" className="mt-4">
        {upload.error}
      </Notice>
      {isMapping && (
        <MapColumnDialog matterId={matterId} onMapped={open} onClose={() => setIsMapping(false)} />
      )}
    </Card>
  );
}
