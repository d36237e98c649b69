import type { ReactNode } from "react";
import { NameField } from "@/components/count/name-field";
import { Card } from "@/components/ui/card";
import { TextArea, TextField } from "@/components/ui/field";
import { Skeleton } from "@/components/ui/skeleton";
import type { CountPreview } from "@/lib/server/counts/start/preview-count";
import { formatQuantity } from "@/lib/text/format";

export function QuestionCard({ isContinued }: { isContinued: boolean }): ReactNode {
  return (
    <Card title="What do you want to count?">
      <div className="space-y-4">
        <TextField
          label="Question"
          name="question"
          hint={
            isContinued
              ? "The question, the tags and the confidence level stay, so that the two counts can be added up."
              : "Reviewers answer it with yes or no for each document. Its words also steer the draw, so name the subject."
          }
          placeholder="Does this document discuss the pipeline's capacity?"
          readOnly={isContinued}
          required
          maxLength={500}
        />
        <TextArea
          label="Instructions"
          name="instructions"
          rows={4}
          hint="Say what is in and what is out. Reviewers always see this."
        />
        <NameField />
      </div>
    </Card>
  );
}

/** A continuation's population, which the earlier count decides. */
export function NewDocumentsCard({ preview }: { preview: CountPreview | undefined }): ReactNode {
  return (
    <Card
      title="Population"
      description="Only the new documents are counted. The page and the report then give the total with the earlier count."
    >
      {preview ? (
        <>
          <p className="font-medium">{formatQuantity(preview.documents, "new document")}</p>
          <ul className="mt-1 text-[13px] wrap-anywhere text-muted">
            {preview.scope.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </>
      ) : (
        <Skeleton />
      )}
    </Card>
  );
}
