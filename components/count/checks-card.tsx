"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Choice, TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { SaveForm } from "@/components/ui/save-form";
import type { CheckProgress } from "@/lib/server/checks/schemas";
import { ReasonField } from "./reason-field";

export interface Colleague {
  userId: string;
  name: string;
}

interface ChecksCardProps {
  countId: string;
  checks: CheckProgress;
  team: Colleague[];
}

export function ChecksCard({ countId, checks, team }: ChecksCardProps): ReactNode {
  const router = useRouter();
  const [isWaiving, setIsWaiving] = useState(false);
  const path = `/counts/${countId}/checks`;
  function save({ reason, ...ticked }: Record<string, string>): Promise<unknown> {
    return api(`${path}/checkers`, { method: "PUT", body: { reason, checkerIds: Object.keys(ticked) } });
  }
  const waive = (
    <Button size="small" variant="ghost" onClick={() => setIsWaiving(true)}>
      Waive the checks
    </Button>
  );
  return (
    <Card
      title="Checkers"
      description="They are given no reviews, and never check a call of their own. The report prints each change."
      actions={waive}
    >
      <SaveForm onSave={save}>
        <fieldset className="grid gap-2 sm:grid-cols-2">
          <legend className="sr-only">Checkers</legend>
          {team.map(({ userId, name }) => (
            <Choice
              key={userId}
              name={userId}
              label={<bdi>{name}</bdi>}
              defaultChecked={checks.checkerIds.includes(userId)}
            />
          ))}
        </fieldset>
        <TextField label="Why the checkers change" name="reason" required maxLength={2000} />
      </SaveForm>
      {isWaiving && (
        <FormDialog
          title="Waive the checks?"
          description="Use this when nobody can make them. The count will not be corrected for reviewers' mistakes, and the report's first page will say so. It cannot be undone."
          submitLabel="Waive"
          danger
          onSubmit={(body) => api(`${path}/waiver`, { body }).then(() => router.refresh())}
          onClose={() => setIsWaiving(false)}
        >
          <ReasonField />
        </FormDialog>
      )}
    </Card>
  );
}
