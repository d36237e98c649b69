"use client";

import clsx from "clsx";
import { FileUp, FolderUp } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ChangeEvent, type DragEvent, type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import { type ChosenFile, collectDropped, collectPicked } from "./collect-files";
import { sendUpload } from "./send-upload";

interface DropZoneProps {
  matterId: string;
  title: string;
  children: ReactNode;
}

export function DropZone({ matterId, title, children }: DropZoneProps): ReactNode {
  const router = useRouter();
  const filePicker = useRef<HTMLInputElement>(null);
  const folderPicker = useRef<HTMLInputElement>(null);
  const [isOver, setIsOver] = useState(false);
  const upload = useAction(async (files: ChosenFile[] | Promise<ChosenFile[]>) => {
    const { id } = await sendUpload(matterId, await files);
    router.push(`/matters/${matterId}/imports/${id}`);
  });

  function onDragOver(event: DragEvent): void {
    event.preventDefault();
    setIsOver(true);
  }
  function onDrop(event: DragEvent): void {
    event.preventDefault();
    setIsOver(false);
    upload.run(collectDropped(event.dataTransfer));
  }
  function onPick({ target }: ChangeEvent<HTMLInputElement>): void {
    if (target.files) upload.run(collectPicked(target.files));
    target.value = "";
  }

  return (
    <div className="space-y-3">
      <div
        onDragOver={onDragOver}
        onDragLeave={() => setIsOver(false)}
        onDrop={onDrop}
        className={clsx(
          "flex flex-col items-center rounded-lg border border-dashed px-6 py-10 text-center",
          isOver ? "border-accent bg-accent-soft" : "border-line-strong/70 bg-surface",
        )}
      >
        <h2 className="text-base font-semibold">{title}</h2>
        <p className="mt-1.5 max-w-xl text-balance text-muted">{children}</p>
        <div className="mt-5 flex gap-2">
          <Button variant="primary" busy={upload.busy} onClick={() => filePicker.current?.click()}>
            {!upload.busy && <FileUp aria-hidden />}
            Choose files
          </Button>
          <Button disabled={upload.busy} onClick={() => folderPicker.current?.click()}>
            <FolderUp aria-hidden />
            Choose a folder
          </Button>
        </div>
        <input ref={filePicker} type="file" multiple hidden aria-label="Files to import" onChange={onPick} />
        <input
          ref={folderPicker}
          type="file"
          hidden
          aria-label="Folder to import"
          onChange={onPick}
          {...{ webkitdirectory: "" }}
        />
      </div>
      <Notice tone="danger">{upload.error}</Notice>
    </div>
  );
}
