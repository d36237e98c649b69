import { readHighlightTerms } from "@/components/count/highlight-fields";
import { readNumber, splitLines } from "@/components/ui/form-values";
import { proposeChecks } from "@/lib/sampling/checks/check-design";
import type { Precision } from "@/lib/sampling/design";
import type { MethodName, MethodSettings } from "@/lib/sampling/settings";
import type { HintSources } from "@/lib/scoring/hint-sources";
import type { NewCount } from "@/lib/server/counts/start/new-count-schema";

/** The form's fields by name. A field that the chosen method does not show is absent. */
export type FormValues = Record<string, string>;

export type Draft = Omit<NewCount, "scope">;

export const MAX_BUDGET = 20_000;
/** Followed by a person's id, the name of their box among the checkers. */
export const CHECKER_FIELD = "checker:";
/** A count that stops at a margin seldom nears its cap, so its checks are proposed as for this many reviews. */
const USUAL_REVIEWS = 600;

export const INITIAL_VALUES: FormValues = {
  method: "adaptive",
  stop: "reviews",
  budget: "600",
  confidence: "0.95",
  blind: "on",
};

function readShare(percent: string | undefined): number | undefined {
  const value = readNumber(percent);
  return value && value / 100;
}

function readPrecision({ stop, margin }: FormValues): Precision | null {
  if (stop === "documents") return { kind: "documents", margin: readNumber(margin) ?? 0 };
  return stop === "relative" ? { kind: "relative", margin: readShare(margin) ?? 0 } : null;
}

function readSettings(values: FormValues): MethodSettings {
  return {
    strata: readNumber(values.strata),
    stratifier: (values.stratifier || undefined) as MethodSettings["stratifier"],
    scorer: (values.scorer || undefined) as MethodSettings["scorer"],
    interval: (values.interval || undefined) as MethodSettings["interval"],
    trainingShare: readShare(values.trainingShare),
    pilotShare: readShare(values.pilotShare),
    uncertaintySampling: values.uncertaintySampling ? true : undefined,
  };
}

function readHints({
  searchTerms,
  scoreField,
  codingField,
  relevantValues,
  notRelevantValues,
}: FormValues): HintSources {
  const terms = splitLines(searchTerms);
  return {
    searchTerms: terms.length > 0 ? terms : undefined,
    scoreField: scoreField || undefined,
    earlierCoding: codingField
      ? {
          field: codingField,
          relevant: splitLines(relevantValues),
          notRelevant: splitLines(notRelevantValues),
        }
      : undefined,
  };
}

/** The number of checks that goes with the size that is filled in. */
export function readProposedChecks(values: FormValues, populationSize = Infinity): number {
  const most = Math.min(
    Number(values.budget),
    populationSize,
    readPrecision(values) ? USUAL_REVIEWS : Infinity,
  );
  return proposeChecks(most >= 1 ? Math.floor(most) : USUAL_REVIEWS);
}

function readChecks(values: FormValues, populationSize?: number): Draft["checks"] {
  if (!values.checks) return null;
  return {
    size: readNumber(values.checkSize) ?? readProposedChecks(values, populationSize),
    checkerIds: Object.keys(values)
      .filter((name) => name.startsWith(CHECKER_FIELD))
      .map((name) => name.slice(CHECKER_FIELD.length)),
  };
}

export function readNewCount(values: FormValues, populationSize?: number): Draft {
  return {
    question: values.question,
    instructions: values.instructions,
    method: values.method as MethodName,
    budget: Number(values.budget),
    confidence: Number(values.confidence),
    precision: readPrecision(values),
    oneSided: Boolean(values.oneSided),
    checks: readChecks(values, populationSize),
    settings: readSettings(values),
    groupBy: values.groupBy || null,
    hints: readHints(values),
    blind: Boolean(values.blind),
    tags: splitLines(values.tags),
    tagThreshold: readNumber(values.tagThreshold) ?? null,
    secondReviewShare: readShare(values.secondReviewShare) ?? 0,
    highlightTerms: readHighlightTerms(values),
    hourlyRate: readNumber(values.hourlyRate) ?? null,
  };
}
