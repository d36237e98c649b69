import type { ReactNode } from "react";
import { TextField } from "@/components/ui/field";

export function NameField({ name }: { name?: string | null }): ReactNode {
  return (
    <TextField
      label="Short name"
      name="name"
      className="max-w-md"
      maxLength={80}
      autoComplete="off"
      defaultValue={name ?? ""}
      hint="Optional, and yours to change. Every member sees it; no report does."
    />
  );
}
