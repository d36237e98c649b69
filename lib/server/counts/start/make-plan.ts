import type { Plan } from "@/lib/sampling/design";
import { createPlan, type PlanOptions } from "@/lib/sampling/methods";
import { checkPlan } from "@/lib/sampling/check-plan";
import { PlanError } from "@/lib/sampling/plan-error";
import { AppError } from "@/lib/server/errors/app-error";

/** A plan that can run on this population, or an error that says what to change. */
export function makePlan(options: PlanOptions, populationSize: number): Plan {
  try {
    const plan = createPlan(options);
    checkPlan(plan, populationSize);
    return plan;
  } catch (error) {
    throw error instanceof PlanError ? new AppError("invalid", error.message) : error;
  }
}
