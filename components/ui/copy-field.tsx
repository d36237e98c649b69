"use client";

import { type ReactNode, useRef, useState } from "react";
import { Button } from "./button";
import { TextField } from "./field";

export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string | null>(null);
  function copy(): void {
    // Without TLS there is no clipboard API, and the selection is left for the user to copy.
    input.current?.select();
    navigator.clipboard?.writeText(value).then(
      () => setCopied(value),
      () => {},
    );
  }
  return (
    <div className="flex items-end gap-2">
      <TextField ref={input} label={label} value={value} readOnly className="flex-1" />
      <Button onClick={copy}>{copied === value ? "Copied" : "Copy"}</Button>
    </div>
  );
}
