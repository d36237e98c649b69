import type { ReactNode } from "react";
import { Kbd } from "@/components/ui/kbd";

/** A command's key beside its control, if it has one. The control tells screen readers by `aria-keyshortcuts`. */
export function KeyHint({ shortcut }: { shortcut?: string }): ReactNode {
  if (!shortcut) return null;
  return (
    <span aria-hidden className="inline-flex">
      <Kbd>{shortcut.toUpperCase()}</Kbd>
    </span>
  );
}
