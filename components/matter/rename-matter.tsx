"use client";

import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { SaveForm } from "@/components/ui/save-form";

export function RenameMatter({ matterId, name }: { matterId: string; name: string }): ReactNode {
  return (
    <Card title="Rename" description="The report of a final count keeps the name that the matter had then.">
      <SaveForm onSave={(body) => api(`/matters/${matterId}`, { method: "PATCH", body })}>
        <TextField label="Name" name="name" defaultValue={name} required maxLength={200} />
      </SaveForm>
    </Card>
  );
}
