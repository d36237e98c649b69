import type { CopiedPlan } from "@/lib/server/counts/sequels/copy-plan";
import type { NewCount } from "@/lib/server/counts/start/new-count-schema";
import type { Scope } from "@/lib/server/documents/scope";
import type { TeamMember } from "./check-fields";
import { CHECKER_FIELD, type FormValues, INITIAL_VALUES } from "./read-new-count";
import { EMPTY_PILES, type PilesDraft, writePiles } from "./read-piles";

/** All that the form holds, which is what its draft keeps. */
export interface FormState {
  values: FormValues;
  scope: Scope;
  piles: PilesDraft;
}

/** With a second person, checks are on: whoever starts the count checks, and the others review. */
export function makeBlankState(team: TeamMember[]): FormState {
  const you = team.find(({ isYou }) => isYou);
  return {
    values:
      you && team.length > 1
        ? { ...INITIAL_VALUES, checks: "on", [CHECKER_FIELD + you.id]: "on" }
        : INITIAL_VALUES,
    scope: { topLevelOnly: false, duplicates: "each" },
    piles: EMPTY_PILES,
  };
}

function percent(share: number | null | undefined): number | undefined {
  return typeof share === "number" ? Number((100 * share).toPrecision(12)) : undefined;
}

/** The reverse of `readNewCount`. */
function writeValues(plan: NewCount): FormValues {
  const { question, instructions, method, budget, confidence, oneSided, groupBy, blind, tags } = plan;
  const { tagThreshold, hourlyRate, precision, settings, hints, checks, validation } = plan;
  const fields: Record<string, string | string[] | number | boolean | null | undefined> = {
    ...{
      question,
      instructions,
      method,
      budget,
      confidence,
      oneSided,
      groupBy,
      blind,
      tags,
      tagThreshold,
      hourlyRate,
    },
    ...settings,
    trainingShare: percent(settings.trainingShare),
    pilotShare: percent(settings.pilotShare),
    stop: precision?.kind ?? "reviews",
    margin: precision?.kind === "relative" ? percent(precision.margin) : precision?.margin,
    secondReviewShare: percent(plan.secondReviewShare),
    searchTerms: [
      ...(hints.searchQueries ?? []),
      ...(hints.searchTerms ?? []).map((term) => `"${term.replaceAll('"', " ")}"`),
    ],
    scoreField: hints.scoreField,
    codingField: hints.earlierCoding?.field,
    relevantValues: hints.earlierCoding?.relevant,
    notRelevantValues: hints.earlierCoding?.notRelevant,
    checks: checks !== null,
    checkSize: checks?.size,
    ...Object.fromEntries((checks?.checkerIds ?? []).map((id) => [CHECKER_FIELD + id, true])),
    ...Object.fromEntries(plan.highlightTerms.map(({ colour, terms }) => [colour, terms])),
    validates: validation !== null,
    design: validation && method,
    target: percent(validation?.target),
  };
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) => {
      if (value === null || value === undefined || value === false) return [];
      return [[name, value === true ? "on" : Array.isArray(value) ? value.join("\n") : String(value)]];
    }),
  );
}

export function makeCopiedState({ plan }: CopiedPlan): FormState {
  return {
    values: writeValues(plan),
    scope: plan.scope,
    piles: plan.validation ? writePiles(plan.validation) : EMPTY_PILES,
  };
}

/** Puts values into a form's named fields, which keep their own state. */
export function fillForm(form: HTMLFormElement, values: FormValues): void {
  for (const field of form.querySelectorAll<HTMLInputElement>("[name]")) {
    const value: string | undefined = values[field.name];
    if (field.type === "checkbox") field.checked = value !== undefined;
    else if (value === undefined) continue;
    else if (field.type === "radio") field.checked = field.value === value;
    else field.value = value;
  }
}
