"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { Dialog } from "@/components/ui/dialog";

export interface Secret {
  title: string;
  description: string;
  label: string;
  value: string;
}

/** Hands over a link or token that the server keeps only as a hash. */
export function SecretDialog({
  title,
  description,
  label,
  value,
  onClose,
}: Secret & { onClose: () => void }): ReactNode {
  return (
    <Dialog wide title={title} description={`${description} It is shown only this once.`} onClose={onClose}>
      <CopyField label={label} value={value} />
      <div className="mt-5 flex justify-end">
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
