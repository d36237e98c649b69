import { adaptive } from "./adaptive";
import type { Design, Plan, Precision } from "./design";
import { METHODS } from "./method-catalog";
import { lss, lws, qlac, qlcc, qlsc, ssn, ssp } from "./paper";
import { checkPaperSettings } from "./check-plan";
import { PlanError } from "./plan-error";
import { type MethodName, type MethodSettings, methodSettingsSchema } from "./settings";
import { srs } from "./srs";

/** Each method's versions, from 1. A released version never changes: a change of behaviour is a new entry. */
const VERSIONS: Record<MethodName, Design[]> = {
  adaptive: [adaptive],
  lss: [lss],
  srs: [srs],
  ssp: [ssp],
  ssn: [ssn],
  lws: [lws],
  qlsc: [qlsc],
  qlcc: [qlcc],
  qlac: [qlac],
};

export function getDesign({ method, version }: Pick<Plan, "method" | "version">): Design {
  const design = VERSIONS[method]?.[version - 1];
  if (!design) {
    throw new PlanError(`This release has no version ${version} of the method ${method}. Upgrade Tallymark.`);
  }
  return design;
}

export interface PlanOptions {
  method: MethodName;
  budget: number;
  confidence: number;
  precision?: Precision | null;
  settings?: MethodSettings;
}

/** Checks a plan and stamps it with the method's current version. Throws PlanError. */
export function createPlan(options: PlanOptions): Plan {
  const { method, budget, confidence, precision = null } = options;
  if (!Number.isSafeInteger(budget) || budget < 1) {
    throw new PlanError("The number of reviews must be a whole number, at least 1.");
  }
  if (!(confidence >= 0.5 && confidence <= 0.999)) {
    throw new PlanError("The confidence level must lie between 0.5 and 0.999, such as 0.95.");
  }
  if (precision) checkPrecision(method, precision);
  const settings = parseSettings(options.settings ?? {});
  const plan = { method, version: VERSIONS[method].length, budget, confidence, precision, settings };
  checkInterval(plan);
  checkPaperSettings(plan);
  return plan;
}

function checkPrecision(method: MethodName, { kind, margin }: Precision): void {
  if (!METHODS[method].supportsPrecision) {
    throw new PlanError(
      `${method} cannot stop at a margin. Give a number of reviews, or use a method that has an interval.`,
    );
  }
  if (!(margin > 0 && Number.isFinite(margin))) throw new PlanError("The margin must be above 0.");
  if (kind === "relative" && margin > 1) {
    throw new PlanError("A relative margin is a share of the estimate, at most 1: give 0.1 for 10%.");
  }
}

function checkInterval({ method, settings: { interval } }: Plan): void {
  if (method === "adaptive" && interval && interval !== "score") {
    throw new PlanError(`adaptive has no ${interval} interval. Leave the interval out, or use lss or srs.`);
  }
  if (method === "srs" && (interval === "score" || interval === "t")) {
    throw new PlanError(`srs has no ${interval} interval. Choose exact, wilson or wald.`);
  }
}

function parseSettings(settings: MethodSettings): MethodSettings {
  const parsed = methodSettingsSchema.safeParse(settings);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new PlanError(`The setting ${path.join(".")} is not valid. ${message}.`);
}
