"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";

interface ConfirmButtonProps extends Omit<ComponentProps<typeof FormDialog>, "onClose" | "submitLabel"> {
  label: string;
  /** Whose row this is, for screen readers. */
  subject: string;
}

/** A row's action, which asks first. */
export function ConfirmButton({ label, subject, ...dialog }: ConfirmButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="ghost" size="small" aria-label={`${label}: ${subject}`} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && <FormDialog {...dialog} submitLabel={label} onClose={() => setOpen(false)} />}
    </>
  );
}
