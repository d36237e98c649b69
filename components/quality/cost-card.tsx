"use client";

import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { readNumber } from "@/components/ui/form-values";
import { Stat, Stats } from "@/components/ui/stat";
import type { QualityView } from "@/lib/server/quality/get-quality";
import { formatDuration, formatMoney, formatQuantity } from "@/lib/text/format";

export function CostCard({ countId, quality }: { countId: string; quality: QualityView }): ReactNode {
  const [isEditing, setIsEditing] = useState(false);
  const { hourlyRate, hours, spent, saved, reviewsSaved } = quality.cost;
  const edit = (
    <Button size="small" onClick={() => setIsEditing(true)}>
      {hourlyRate === null ? "Set an hourly rate" : "Change the rate"}
    </Button>
  );
  return (
    <Card title="Cost" actions={!quality.hasEnded && edit}>
      <Stats>
        <Stat
          label="Review time"
          value={formatDuration(hours * 3600)}
          detail="With second reviews and rulings"
        />
        <Stat
          label="Cost so far"
          value={spent === null ? "–" : formatMoney(spent)}
          detail={hourlyRate === null ? "No hourly rate is set" : `At $${hourlyRate} an hour`}
        />
        {!quality.isValidation && (
          <Stat
            label="Saved against a random sample"
            value={saved === null ? "–" : formatMoney(saved)}
            detail={
              reviewsSaved > 0
                ? `${formatQuantity(reviewsSaved, "review")} fewer for the same interval`
                : "No reviews saved"
            }
          />
        )}
      </Stats>
      {isEditing && (
        <FormDialog
          title="Hourly rate"
          description="Only case managers see it."
          submitLabel="Save"
          onSubmit={({ rate }) =>
            api(`/counts/${countId}`, { method: "PATCH", body: { hourlyRate: readNumber(rate) ?? null } })
          }
          onClose={() => setIsEditing(false)}
        >
          <TextField
            label="Dollars an hour"
            name="rate"
            type="number"
            min={0}
            step="any"
            defaultValue={hourlyRate ?? ""}
          />
        </FormDialog>
      )}
    </Card>
  );
}
