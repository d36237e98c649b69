"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import useSWR from "swr";
import { ScopeFields } from "@/components/documents/scope-fields";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextArea, TextField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import { METHODS } from "@/lib/sampling/method-catalog";
import type { CountDetail } from "@/lib/server/counts/schemas";
import type { DocumentField } from "@/lib/server/documents/fields";
import type { Scope } from "@/lib/server/documents/scope";
import { CheckFields, findCheckerProblem, type TeamMember } from "./check-fields";
import { Disclosure } from "./disclosure";
import { Forecast } from "./forecast";
import { HintFields } from "./hint-fields";
import { MethodFields } from "./method-fields";
import {
  CHECKER_FIELD,
  type FormValues,
  INITIAL_VALUES,
  readNewCount,
  readProposedChecks,
} from "./read-new-count";
import { ReviewFields } from "./review-fields";
import { SizeFields } from "./size-fields";

interface NewCountFormProps {
  matterId: string;
  fields: DocumentField[];
  team: TeamMember[];
}

/** With a second person, checks are on: whoever starts the count checks, and the others review. */
function listInitialValues(team: TeamMember[]): FormValues {
  const you = team.find(({ isYou }) => isYou);
  return you && team.length > 1
    ? { ...INITIAL_VALUES, checks: "on", [CHECKER_FIELD + you.id]: "on" }
    : INITIAL_VALUES;
}

export function NewCountForm({ matterId, fields, team }: NewCountFormProps): ReactNode {
  const router = useRouter();
  const form = useRef<HTMLFormElement>(null);
  const [values, setValues] = useState(() => listInitialValues(team));
  const [scope, setScope] = useState<Scope>({ topLevelOnly: false, duplicates: "each" });
  const size = useSWR<{ documents: number }, Error>(
    [matterId, scope],
    () => api(`/matters/${matterId}/scope-size`, { body: scope }),
    { keepPreviousData: true },
  );
  const populationSize = size.data?.documents;
  const [isStarted, setIsStarted] = useState(false);
  const { submit, busy, error } = useAction(async (submitted: FormValues) => {
    const { id } = await api<CountDetail>(`/matters/${matterId}/counts`, {
      body: { ...readNewCount(submitted, populationSize), scope },
    });
    setIsStarted(true);
    router.push(`/counts/${id}`);
  });
  function readForm(): void {
    setValues(Object.fromEntries(new FormData(form.current ?? undefined)) as FormValues);
  }
  // These add and remove fields, whose defaults the forecast must see.
  useEffect(readForm, [values.method, values.stop, values.checks, team.length]);
  const draft = readNewCount(values, populationSize);

  return (
    <form
      ref={form}
      method="post"
      onSubmit={submit}
      onChange={readForm}
      className="grid items-start gap-5 lg:grid-cols-[1fr_20rem]"
    >
      <div className="min-w-0 space-y-5">
        <Card title="What do you want to count?">
          <div className="space-y-4">
            <TextField
              label="Question"
              name="question"
              hint="Reviewers answer it with yes or no for each document. Its words also steer the draw, so name the subject."
              placeholder="Does this document discuss the pipeline's capacity?"
              required
              maxLength={500}
            />
            <TextArea
              label="Instructions"
              name="instructions"
              rows={4}
              hint="Say what is in and what is out. Reviewers always see this."
            />
          </div>
        </Card>
        <Card
          title="Population"
          description="These documents freeze when the count starts. A later import never changes them."
        >
          <ScopeFields matterId={matterId} value={scope} onChange={setScope} />
        </Card>
        <Card
          title="Size"
          description="Fixed before the draw, so that nobody can stop when the number looks right."
        >
          <SizeFields draft={draft} />
          <div className="mt-5 border-t pt-5">
            <CheckFields draft={draft} team={team} proposed={readProposedChecks(values, populationSize)} />
          </div>
        </Card>
        <Disclosure
          title="Review and quality control"
          description="Blinding, second review, issue tags and highlights."
        >
          <ReviewFields draft={draft} />
        </Disclosure>
        {METHODS[draft.method].usesScorer && (
          <Disclosure
            title="What you already know"
            description="Search terms, earlier coding or another tool's scores give the scorer a head start."
          >
            <HintFields draft={draft} fields={fields} />
          </Disclosure>
        )}
        <Disclosure title="Advanced" description={`Method: ${METHODS[draft.method].title.toLowerCase()}.`}>
          <MethodFields draft={draft} fields={fields} />
        </Disclosure>
      </div>
      <Card title="What it is likely to cost" className="top-5 lg:sticky">
        <div className="space-y-4">
          <Forecast draft={draft} populationSize={populationSize} />
          <Notice tone="danger">{error ?? size.error?.message}</Notice>
          <Button
            type="submit"
            variant="primary"
            className="w-full"
            busy={busy || isStarted}
            disabled={populationSize === 0 || findCheckerProblem(draft, team) !== null}
          >
            Start count
          </Button>
        </div>
      </Card>
    </form>
  );
}
