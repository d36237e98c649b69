"use client";

import { type ReactNode, useState } from "react";
import { ReasonField } from "@/components/count/reason-field";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";

export function WaiveButton({ countId }: { countId: string }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button size="small" variant="ghost" onClick={() => setIsOpen(true)}>
        Waive second reviews
      </Button>
      {isOpen && (
        <FormDialog
          title="Waive the waiting second reviews?"
          description="Use this when there is nobody else to do them. Their first calls will stand, and the report will say so."
          submitLabel="Waive"
          onSubmit={(body) => api(`/counts/${countId}/second-reviews/waiver`, { body })}
          onClose={() => setIsOpen(false)}
        >
          <ReasonField />
        </FormDialog>
      )}
    </>
  );
}
