"use client";

import type { ReactNode } from "react";
import { Button } from "./button";
import { Dialog, type DialogProps } from "./dialog";
import { Notice } from "./notice";
import { useAction } from "./use-action";

interface FormDialogProps extends Omit<DialogProps, "children"> {
  submitLabel: string;
  danger?: boolean;
  /** Gets the named fields' values. The dialog closes when this succeeds, and shows the error when it fails. */
  onSubmit: (values: Record<string, string>) => Promise<unknown>;
  children?: ReactNode;
}

export function FormDialog({
  submitLabel,
  danger,
  onSubmit,
  children,
  ...dialog
}: FormDialogProps): ReactNode {
  const { submit, busy, error } = useAction(async (values: Record<string, string>) => {
    await onSubmit(values);
    dialog.onClose();
  });
  return (
    <Dialog {...dialog}>
      <form method="post" onSubmit={submit} className="space-y-4">
        {children}
        <Notice tone="danger">{error}</Notice>
        <div className="flex justify-end gap-2 pt-1">
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button type="submit" variant={danger ? "danger" : "primary"} busy={busy}>
            {submitLabel}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
