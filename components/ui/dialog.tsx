"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef } from "react";
import { Button } from "./button";

export interface DialogProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, description, wide, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    if (!dialog.current?.open) dialog.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onClose={onClose}
      className={clsx(
        "m-auto w-[calc(100%-2rem)] rounded-xl border bg-surface p-6 text-left font-normal whitespace-normal text-ink shadow-xl backdrop:bg-[#0008]",
        wide ? "max-w-2xl" : "max-w-md",
      )}
    >
      <h2 id={titleId} className="pr-8 text-base font-semibold">
        {title}
      </h2>
      {description && <p className="mt-1 text-muted">{description}</p>}
      <div className="mt-5">{children}</div>
      <Button
        variant="ghost"
        size="small"
        aria-label="Close"
        onClick={onClose}
        className="absolute top-5 right-3"
      >
        <X aria-hidden />
      </Button>
    </dialog>
  );
}
