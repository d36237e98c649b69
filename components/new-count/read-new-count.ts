import { readHighlightTerms } from "@/components/count/highlight-fields";
import { readNumber, splitLines } from "@/components/ui/form-values";
import { sum } from "@/lib/sampling/allocate-sample";
import { proposeChecks } from "@/lib/sampling/checks/check-design";
import type { Precision } from "@/lib/sampling/design";
import type { MethodName, MethodSettings } from "@/lib/sampling/settings";
import type { HintSources } from "@/lib/scoring/hint-sources";
import { splitQueries } from "@/lib/search/print-query";
import type { CopiedPlan } from "@/lib/server/counts/sequels/copy-plan";
import type { NewCount } from "@/lib/server/counts/start/new-count-schema";
import type { NewPiles } from "@/lib/server/counts/validation/schemas";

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
  return value && Number((value / 100).toPrecision(12));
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
  const terms = splitQueries(searchTerms ?? "");
  return {
    searchQueries: terms.length > 0 ? terms : undefined,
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
export function readProposedChecks(
  { budget, precision }: Pick<Draft, "budget" | "precision">,
  populationSize = Infinity,
): number {
  const most = Math.min(budget, populationSize, precision ? USUAL_REVIEWS : Infinity);
  return proposeChecks(most >= 1 ? Math.floor(most) : USUAL_REVIEWS);
}

function readChecks(values: FormValues, proposed: number): Draft["checks"] {
  if (!values.checks) return null;
  return {
    size: readNumber(values.checkSize) ?? proposed,
    checkerIds: Object.keys(values)
      .filter((name) => name.startsWith(CHECKER_FIELD))
      .map((name) => name.slice(CHECKER_FIELD.length)),
  };
}

/** What the form knows beside its named fields. */
interface FormContext {
  populationSize?: number;
  copied?: CopiedPlan | null;
  piles?: NewPiles | null;
  /** Each pile's reviews, should a validation be a plain random sample. */
  sampleSizes?: number[];
}

export function readNewCount(values: FormValues, context: FormContext = {}): Draft {
  const { populationSize, copied, piles } = context;
  const validates = Boolean(values.validates);
  // For a moment after the switch, the other kind's fields are all that there is.
  const method = ((validates ? values.design : values.method) ?? INITIAL_VALUES.method) as MethodName;
  const sampleSizes = validates && method === "srs" ? context.sampleSizes : undefined;
  const size = {
    budget: sampleSizes ? sum(sampleSizes) : Number(values.budget),
    precision: readPrecision(values),
  };
  const kept = copied?.plan.continues ? copied.plan : null;
  return {
    ...size,
    question: kept?.question ?? values.question,
    name: values.name || null,
    instructions: values.instructions,
    method,
    confidence: kept?.confidence ?? Number(values.confidence),
    oneSided: Boolean(values.oneSided),
    checks: readChecks(values, readProposedChecks(size, populationSize)),
    settings: readSettings(values),
    groupBy: values.groupBy || null,
    hints: readHints(values),
    blind: validates || Boolean(values.blind),
    tags: kept?.tags ?? splitLines(values.tags),
    tagThreshold: kept ? kept.tagThreshold : (readNumber(values.tagThreshold) ?? null),
    secondReviewShare: readShare(values.secondReviewShare) ?? 0,
    highlightTerms: readHighlightTerms(values),
    hourlyRate: readNumber(values.hourlyRate) ?? null,
    validation: piles ? { ...piles, target: readShare(values.target) ?? null, sampleSizes } : null,
    continues: kept?.continues ?? null,
    earlierCallsFrom: (values.earlierCalls && copied?.countId) || null,
  };
}
