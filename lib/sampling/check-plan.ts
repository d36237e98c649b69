/** Refuses, before anything is drawn, a plan that cannot work. Each check throws PlanError. */
import type { Plan, Precision } from "./design";
import { METHODS } from "./method-catalog";
import { checkPaperSettings, checkStratifierCost } from "./paper/check-plan";
import { PlanError } from "./plan-error";
import type { MethodName } from "./settings";

/** The checks that need no population. */
export function checkPlanAlone(plan: Plan): void {
  const { method, budget, confidence, precision } = plan;
  if (!Number.isSafeInteger(budget) || budget < 1) {
    throw new PlanError("The number of reviews must be a whole number, at least 1.");
  }
  if (!(confidence >= 0.5 && confidence <= 0.999)) {
    throw new PlanError("The confidence level must lie between 0.5 and 0.999, such as 0.95.");
  }
  if (precision) checkPrecision(method, precision);
  if (plan.oneSided) checkOneSided(plan);
  checkInterval(plan);
  checkPaperSettings(plan);
}

/** The checks that depend on the population's size. */
export function checkPlan(plan: Plan, populationSize: number): void {
  if (plan.method === "lss") checkStratifierCost(plan, populationSize);
  const piled = plan.validation?.piles.reduce((total, { size }) => total + size, 0) ?? populationSize;
  if (piled !== populationSize) {
    throw new PlanError(`The piles hold ${piled} documents, but the population has ${populationSize}.`);
  }
}

function checkOneSided({ method, confidence }: Plan): void {
  if (!METHODS[method].hasInterval) {
    throw new PlanError(`${method} has no interval, so it cannot give a one-sided statement.`);
  }
  if (confidence < 0.75) {
    throw new PlanError("A one-sided statement needs a confidence level of at least 0.75, such as 0.95.");
  }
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
