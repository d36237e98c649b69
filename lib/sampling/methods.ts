import { adaptive1, adaptive2 } from "./adaptive";
import { checkPlanAlone } from "./check-plan";
import type { Design, Plan, Precision } from "./design";
import { lss, lws, qlac, qlcc, qlsc, ssn, ssp } from "./paper";
import { lss2 } from "./paper/guided-lss";
import { PlanError } from "./plan-error";
import { type MethodName, type MethodSettings, methodSettingsSchema } from "./settings";
import { srs } from "./srs";
import { learnedValidation, plainValidation } from "./validation/designs";
import { planValidation, VALIDATION_VERSION, type ValidationOptions } from "./validation/plan-validation";

export type FeaturesVersion = 1;
export type ScorerName = "labels-first" | "question-first" | "review-first";

/** All that a version fixes. lib/scoring holds what the names stand for, so that a page can do without it. */
export interface MethodVersion {
  /** Null for a method that reads no text. */
  scoring: { features: FeaturesVersion; scorer: ScorerName } | null;
  design: Design;
}

const LABELS_FIRST = { features: 1, scorer: "labels-first" } as const;
const QUESTION_FIRST = { features: 1, scorer: "question-first" } as const;

/** Each method's versions, from 1. A released version never changes: a change of behaviour is a new entry. */
const VERSIONS: Record<MethodName, MethodVersion[]> = {
  adaptive: [
    { scoring: LABELS_FIRST, design: adaptive1 },
    { scoring: QUESTION_FIRST, design: adaptive2 },
  ],
  lss: [
    { scoring: LABELS_FIRST, design: lss },
    { scoring: QUESTION_FIRST, design: lss2 },
  ],
  srs: [{ scoring: null, design: srs }],
  ssp: [{ scoring: null, design: ssp }],
  ssn: [{ scoring: null, design: ssn }],
  lws: [{ scoring: LABELS_FIRST, design: lws }],
  qlsc: [{ scoring: LABELS_FIRST, design: qlsc }],
  qlcc: [{ scoring: LABELS_FIRST, design: qlcc }],
  qlac: [{ scoring: LABELS_FIRST, design: qlac }],
};

/** What a method's version becomes in version 1 of a validation. */
const VALIDATIONS: Record<string, MethodVersion | undefined> = {
  "adaptive 2": { scoring: { features: 1, scorer: "review-first" }, design: learnedValidation },
  "srs 1": { scoring: null, design: plainValidation },
};

type Versioned = Pick<Plan, "method" | "version" | "validation">;

export function getMethodVersion({ method, version, validation }: Versioned): MethodVersion {
  const entry = VERSIONS[method]?.[version - 1];
  if (!entry) {
    throw new PlanError(`This release has no version ${version} of the method ${method}. Upgrade Tallymark.`);
  }
  if (!validation) return entry;
  if (validation.version !== VALIDATION_VERSION) {
    throw new PlanError(
      `This release has no version ${validation.version} of validations. Upgrade Tallymark.`,
    );
  }
  const partitioned = VALIDATIONS[`${method} ${version}`];
  if (!partitioned) {
    throw new PlanError(
      `Version ${version} of ${method} cannot validate a review. Use the newest adaptive for learned strata, or srs for a plain random sample of each pile.`,
    );
  }
  return partitioned;
}

export function getDesign(plan: Versioned): Design {
  return getMethodVersion(plan).design;
}

export interface PlanOptions {
  method: MethodName;
  /** By default, the newest. A count that is extended keeps its own. */
  version?: number;
  budget: number;
  confidence: number;
  precision?: Precision | null;
  settings?: MethodSettings;
  oneSided?: boolean;
  /** Makes the count a validation. A count that is extended passes its own on. */
  validation?: ValidationOptions | null;
}

/** Checks a plan and stamps it with the method's version. Throws PlanError. */
export function createPlan(options: PlanOptions): Plan {
  const { method, version = VERSIONS[method].length, budget, confidence, precision = null } = options;
  getMethodVersion({ method, version });
  const settings = parseSettings(options.settings ?? {});
  const plan: Plan = { method, version, budget, confidence, precision, settings };
  if (options.oneSided) plan.oneSided = true;
  checkPlanAlone(plan);
  if (!options.validation) return plan;
  const partitioned = planValidation(plan, options.validation);
  getMethodVersion(partitioned);
  return partitioned;
}

function parseSettings(settings: MethodSettings): MethodSettings {
  const parsed = methodSettingsSchema.safeParse(settings);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new PlanError(`The setting ${path.join(".")} is not valid. ${message}.`);
}
