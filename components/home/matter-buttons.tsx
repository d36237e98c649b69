"use client";

import { useRouter } from "next/navigation";
import { type ComponentProps, type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { MatterSummary } from "@/lib/server/matters/list-matters";

type Look = Pick<ComponentProps<typeof Button>, "variant">;

export function NewMatterButton(look: Look): ReactNode {
  const router = useRouter();
  const [isOpen, setIsOpen] = useState(false);
  async function create(body: Record<string, string>): Promise<void> {
    const { id } = await api<MatterSummary>("/matters", { body });
    router.push(`/matters/${id}/imports`);
  }
  return (
    <>
      <Button {...look} onClick={() => setIsOpen(true)}>
        New matter
      </Button>
      {isOpen && (
        <FormDialog
          title="New matter"
          description="A matter holds one case's documents, members and counts."
          submitLabel="Create matter"
          onSubmit={create}
          onClose={() => setIsOpen(false)}
        >
          <TextField label="Name" name="name" required maxLength={200} />
        </FormDialog>
      )}
    </>
  );
}

export function DemoButton(look: Look): ReactNode {
  const router = useRouter();
  const { run, busy, error } = useAction(async () => {
    const { id } = await api<MatterSummary>("/demo", { method: "POST" });
    router.push(`/matters/${id}`);
  });
  return (
    <>
      <Button {...look} busy={busy} onClick={() => run()}>
        Try the demo
      </Button>
      <Notice tone="danger">{error}</Notice>
    </>
  );
}
