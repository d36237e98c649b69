"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Button } from "./button";
import { Notice } from "./notice";
import { useAction } from "./use-action";

interface SaveFormProps {
  /** Gets the named fields' values. */
  onSave: (values: Record<string, string>) => Promise<unknown>;
  children: ReactNode;
}

/** Settings that are changed in place. */
export function SaveForm({ onSave, children }: SaveFormProps): ReactNode {
  const router = useRouter();
  const [isSaved, setIsSaved] = useState(false);
  const { submit, busy, error } = useAction(async (values: Record<string, string>) => {
    await onSave(values);
    setIsSaved(true);
    router.refresh();
  });
  return (
    <form method="post" onSubmit={submit} onChange={() => setIsSaved(false)} className="space-y-4">
      {children}
      <Notice tone="danger">{error}</Notice>
      <div className="flex items-center gap-3">
        <Button type="submit" busy={busy}>
          Save
        </Button>
        <span role="status" className="text-good">
          {isSaved && "Saved"}
        </span>
      </div>
    </form>
  );
}
