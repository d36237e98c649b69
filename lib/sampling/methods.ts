import { adaptive1, adaptive2 } from "./adaptive";
import { checkPlanAlone } from "./check-plan";
import type { Design, Plan, Precision } from "./design";
import { lss, lws, qlac, qlcc, qlsc, ssn, ssp } from "./paper";
import { lss2 } from "./paper/guided-lss";
import { PlanError } from "./plan-error";
import { type MethodName, type MethodSettings, methodSettingsSchema } from "./settings";
import { srs } from "./srs";

export type FeaturesVersion = 1;
export type ScorerName = "labels-first" | "question-first";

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

export function getMethodVersion({ method, version }: Pick<Plan, "method" | "version">): MethodVersion {
  const entry = VERSIONS[method]?.[version - 1];
  if (!entry) {
    throw new PlanError(`This release has no version ${version} of the method ${method}. Upgrade Tallymark.`);
  }
  return entry;
}

export function getDesign(plan: Pick<Plan, "method" | "version">): Design {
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
}

/** Checks a plan and stamps it with the method's version. Throws PlanError. */
export function createPlan(options: PlanOptions): Plan {
  const { method, version = VERSIONS[method].length, budget, confidence, precision = null } = options;
  getMethodVersion({ method, version });
  const settings = parseSettings(options.settings ?? {});
  const plan: Plan = { method, version, budget, confidence, precision, settings };
  if (options.oneSided) plan.oneSided = true;
  checkPlanAlone(plan);
  return plan;
}

function parseSettings(settings: MethodSettings): MethodSettings {
  const parsed = methodSettingsSchema.safeParse(settings);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new PlanError(`The setting ${path.join(".")} is not valid. ${message}.`);
}
