"use client";

import { useRouter } from "next/navigation";
import {
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { ScopeFields } from "@/components/documents/scope-fields";
import { OcrNotice } from "@/components/ocr/ocr-notice";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Choice } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import { METHODS } from "@/lib/sampling/method-catalog";
import type { CountDetail } from "@/lib/server/counts/schemas";
import type { CopiedPlan } from "@/lib/server/counts/sequels/copy-plan";
import type { DocumentField } from "@/lib/server/documents/fields";
import { CheckFields, findCheckerProblem, type TeamMember } from "./check-fields";
import { ConfirmStart } from "./confirm-start";
import { Disclosure } from "./disclosure";
import { Forecast } from "./forecast";
import { fillForm, type FormState } from "./form-state";
import { HintFields } from "./hint-fields";
import { MethodFields } from "./method-fields";
import { PileFields } from "./pile-fields";
import { NewDocumentsCard, QuestionCard } from "./question-card";
import { type FormValues, readNewCount, readProposedChecks } from "./read-new-count";
import { readPiles, readSampleSizes } from "./read-piles";
import { ReviewFields } from "./review-fields";
import { saveDraft } from "./saved-draft";
import { SizeFields } from "./size-fields";
import { useCountPreview } from "./use-count-preview";
import { ValidationForecast } from "./validation-forecast";
import { ValidationSizeFields } from "./validation-size-fields";

export interface NewCountProps {
  matterId: string;
  fields: DocumentField[];
  /** The person who fills in the form comes first. */
  team: TeamMember[];
  copied: CopiedPlan | null;
}

interface FormProps extends NewCountProps {
  draftKey: string;
  start: FormState;
  /** `start` is not what the fields hold by default. */
  isFilled: boolean;
}

export function NewCountForm({
  matterId,
  fields,
  team,
  copied,
  draftKey,
  start,
  isFilled,
}: FormProps): ReactNode {
  const router = useRouter();
  const form = useRef<HTMLFormElement>(null);
  const [initialValues] = useState(isFilled ? start.values : null);
  const [values, setValues] = useState(start.values);
  const [scope, setScope] = useState(start.scope);
  const [pilesDraft, setPilesDraft] = useState(start.piles);
  const [isEdited, setIsEdited] = useState(false);
  const [stage, setStage] = useState<"editing" | "confirming" | "started">("editing");

  function readForm(): void {
    setValues(Object.fromEntries(new FormData(form.current ?? undefined)) as FormValues);
  }
  useLayoutEffect(() => void (initialValues && fillForm(form.current!, initialValues)), [initialValues]);
  // These add and remove fields, whose defaults the forecast must see.
  useEffect(readForm, [
    values.method,
    values.design,
    values.validates,
    values.stop,
    values.checks,
    values.earlierCalls,
    team.length,
  ]);
  useEffect(() => {
    if (stage === "started") saveDraft(draftKey, null);
    else if (isEdited) saveDraft(draftKey, { values, scope, piles: pilesDraft });
  }, [draftKey, isEdited, stage, values, scope, pilesDraft]);

  const validates = Boolean(values.validates);
  const continues = copied?.plan.continues ?? null;
  const chosen = useMemo(() => (validates ? readPiles(pilesDraft) : null), [validates, pilesDraft]);
  const piles = chosen?.piles ?? null;
  const live = useCountPreview({ matterId, scope, continues, validation: piles });
  const populationSize = live.preview?.documents;
  const division = (piles && !live.error && live.preview?.division) || null;
  const sizes = division?.piles.map(({ size }) => size);
  const context = { populationSize, copied, piles, sampleSizes: sizes && readSampleSizes(pilesDraft, sizes) };
  const draft = readNewCount(values, context);

  const { run, busy, error } = useAction(async () => {
    try {
      const { id } = await api<CountDetail>(`/matters/${matterId}/counts`, { body: { ...draft, scope } });
      setStage("started");
      router.push(`/counts/${id}`);
    } catch (refusal) {
      setStage("editing");
      throw refusal;
    }
  });
  function askFirst(event: SyntheticEvent): void {
    event.preventDefault();
    readForm();
    setStage("confirming");
  }
  const edit =
    <Value,>(set: (value: Value) => void) =>
    (value: Value): void => {
      setIsEdited(true);
      set(value);
    };

  return (
    <>
      <form
        ref={form}
        method="post"
        onSubmit={askFirst}
        onChange={() => {
          setIsEdited(true);
          readForm();
        }}
        className="grid items-start gap-5 lg:grid-cols-[1fr_20rem]"
      >
        <div className="min-w-0 space-y-5">
          <QuestionCard isContinued={continues !== null} />
          {continues ? (
            <NewDocumentsCard preview={live.preview} />
          ) : (
            <>
              <Card
                title="Population"
                description="These documents freeze when the count starts. A later import never changes them."
              >
                <ScopeFields matterId={matterId} value={scope} onChange={edit(setScope)} />
              </Card>
              <Card>
                <Choice
                  name="validates"
                  label={
                    <>
                      <span className="font-semibold">Validate a review</span>{" "}
                      <span className="text-muted">
                        to measure how much it missed: recall, precision and elusion.
                      </span>
                    </>
                  }
                />
                {validates && (
                  <PileFields
                    {...{ matterId, scope, fields, division }}
                    piles={pilesDraft}
                    onChange={edit(setPilesDraft)}
                  />
                )}
                {validates && (
                  <Notice tone="danger" className="mt-4">
                    {live.error}
                  </Notice>
                )}
              </Card>
            </>
          )}
          <Card
            title="Size"
            description="Fixed before the draw, so that nobody can stop when the number looks right."
          >
            {validates ? (
              <ValidationSizeFields
                draft={draft}
                piles={pilesDraft}
                sizes={division?.piles}
                onChange={edit(setPilesDraft)}
              />
            ) : (
              <SizeFields draft={draft} />
            )}
            <div className="mt-5 border-t pt-5">
              <CheckFields draft={draft} team={team} proposed={readProposedChecks(draft, populationSize)} />
            </div>
          </Card>
          <Disclosure
            title="Review and quality control"
            description="Blinding, second review, issue tags and highlights."
          >
            <ReviewFields draft={draft} validates={validates} />
          </Disclosure>
          {METHODS[draft.method].usesScorer && (
            <HintFields {...{ matterId, scope, draft, fields, copied }} searches={values.searchTerms ?? ""} />
          )}
          {!validates && (
            <Disclosure
              title="Advanced"
              description={`Method: ${METHODS[draft.method].title.toLowerCase()}.`}
            >
              <MethodFields draft={draft} fields={fields} />
            </Disclosure>
          )}
        </div>
        <Card title="What it is likely to cost" className="top-5 lg:sticky">
          <div className="space-y-4">
            {validates && populationSize !== 0 ? (
              <ValidationForecast draft={draft} sizes={sizes} />
            ) : (
              <Forecast draft={draft} populationSize={populationSize} />
            )}
            <OcrNotice matterId={matterId} />
            <Notice tone="warn">{piles && chosen?.problem}</Notice>
            <Notice tone="danger">{error ?? (!validates && live.error)}</Notice>
            <Button
              type="submit"
              variant="primary"
              className="w-full"
              disabled={populationSize === 0 || Boolean(chosen?.problem ?? findCheckerProblem(draft, team))}
            >
              {validates ? "Start validation" : "Start count"}
            </Button>
          </div>
        </Card>
      </form>
      {stage !== "editing" && (
        <ConfirmStart
          {...{ draft, live }}
          query={scope.query}
          busy={busy || stage === "started"}
          onConfirm={run}
          onClose={() => setStage((now) => (now === "started" ? now : "editing"))}
        />
      )}
    </>
  );
}
