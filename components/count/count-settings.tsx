"use client";

import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { TextArea, TextField } from "@/components/ui/field";
import { SaveForm } from "@/components/ui/save-form";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { ChecksCard, type Colleague } from "./checks-card";
import { CourseCard } from "./course-card";
import { HIGHLIGHT_HINT, HighlightFields, readHighlightTerms } from "./highlight-fields";
import { NameField } from "./name-field";

export function CountSettings({ count, team }: { count: CountDetail; team: Colleague[] }): ReactNode {
  const path = `/counts/${count.id}`;
  const name = (
    <Card
      title="Name"
      description="Lists show it in place of the question. The matter's log records each change."
    >
      <SaveForm onSave={(body) => api(`${path}/name`, { method: "PUT", body })}>
        <NameField name={count.name} />
      </SaveForm>
    </Card>
  );
  if (count.endedAt) {
    return (
      <div className="max-w-3xl space-y-5">
        <Card>
          <EmptyState title={`This count is ${count.status}`}>
            Only its name can still change. Its report has the plan and every version of the instructions.
          </EmptyState>
        </Card>
        {name}
      </div>
    );
  }
  return (
    <div className="max-w-3xl space-y-5">
      <CourseCard count={count} />
      {(count.checks?.stage === "planned" || count.checks?.stage === "running") && (
        <ChecksCard countId={count.id} checks={count.checks} team={team} />
      )}
      <Card
        title={`Instructions, version ${count.instructionsVersion}`}
        description="Reviewers see a new version at once. Each decision records the version in force, and the report prints them all."
      >
        <SaveForm onSave={(body) => api(`${path}/instructions`, { body })}>
          <TextArea
            label="Instructions"
            name="instructions"
            hideLabel
            rows={7}
            defaultValue={count.instructions}
          />
          <TextField
            key={count.instructionsVersion}
            label="Reason for the change"
            name="reason"
            required
            maxLength={2000}
          />
        </SaveForm>
      </Card>
      <Card title="Highlight terms" description={HIGHLIGHT_HINT}>
        <SaveForm
          onSave={(values) =>
            api(path, { method: "PATCH", body: { highlightTerms: readHighlightTerms(values) } })
          }
        >
          <HighlightFields initial={count.highlightTerms} />
        </SaveForm>
      </Card>
      {name}
    </div>
  );
}
