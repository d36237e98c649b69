import { readHighlightTerms } from "@/components/count/highlight-fields";
import { readNumber, splitLines } from "@/components/ui/form-values";
import type { Precision } from "@/lib/sampling/design";
import type { MethodName, MethodSettings } from "@/lib/sampling/settings";
import type { HintSources } from "@/lib/scoring/hint-sources";
import type { NewCount } from "@/lib/server/counts/start/new-count-schema";

/** The form's fields by name. A field that the chosen method does not show is absent. */
export type FormValues = Record<string, string>;

export type Draft = Omit<NewCount, "scope">;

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

export function readNewCount(values: FormValues): Draft {
  return {
    question: values.question,
    instructions: values.instructions,
    method: values.method as MethodName,
    budget: Number(values.budget),
    confidence: Number(values.confidence),
    precision: readPrecision(values),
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
