/** Refuses, before anything is drawn, a paper method whose settings cannot work together. */
import type { Plan } from "../design";
import { PlanError } from "../plan-error";
import type { MethodName, MethodSettings } from "../settings";
import { forecastSeconds, type Workload } from "../stratifiers/cost";
import { resolveLayout } from "./lss";
import { DEFAULT_SHARES, listLearningSteps, resolveShares } from "./schedule";

const MOST_LEARNING_SHARE = 0.9;
const MOST_SECONDS = 60;

const STRATIFIED: MethodSettings["interval"][] = ["score", "t"];
const INTERVALS: Partial<Record<MethodName, MethodSettings["interval"][]>> = {
  lss: STRATIFIED,
  ssp: STRATIFIED,
  ssn: STRATIFIED,
  lws: ["score", "wald"],
  qlsc: ["score", "wald"],
};

/** The checks that need no population. Throws PlanError. */
export function checkPaperSettings(plan: Plan): void {
  const { method, settings } = plan;
  const intervals = INTERVALS[method];
  if (intervals && settings.interval && !intervals.includes(settings.interval)) {
    throw new PlanError(`${method} has no ${settings.interval} interval. Choose ${intervals.join(" or ")}.`);
  }
  if (method !== "lss") return;
  const { training, pilot } = resolveShares(plan, DEFAULT_SHARES.lss);
  if (training + pilot > MOST_LEARNING_SHARE + 1e-9) {
    throw new PlanError(
      `Training and the pilot leave too little to estimate from. Keep their shares to ${MOST_LEARNING_SHARE} in all.`,
    );
  }
  const { stratifier, strata } = resolveLayout(settings);
  if (stratifier === "dirsol" && strata !== 3) {
    throw new PlanError(`dirsol designs exactly 3 strata. Ask for 3, or use dynpgm for ${strata}.`);
  }
}

/** Refuses a design of strata that would take minutes on a population of this size. Throws PlanError. */
export function checkStratifierCost(plan: Plan, populationSize: number): void {
  const pilot = listLearningSteps(plan, populationSize, DEFAULT_SHARES.lss).find(
    ({ role }) => role === "pilot",
  );
  if (!pilot) return;
  const workload = { ...resolveLayout(plan.settings), size: populationSize, pilotSize: pilot.sampleSize };
  if (isQuick(workload)) return;
  const { stratifier, strata, pilotSize } = workload;
  throw new PlanError(
    `${stratifier} would take minutes or more to design ${strata} strata from a pilot of ` +
      `${pilotSize.toLocaleString("en-US")}. Any of these would do: ${listRemedies(workload).join("; ")}.`,
  );
}

function isQuick(workload: Workload): boolean {
  return forecastSeconds(workload) <= MOST_SECONDS;
}

function listRemedies(workload: Workload): string[] {
  const remedies = [`the ${isQuick({ ...workload, stratifier: "dynpgm" }) ? "dynpgm" : "ticks"} stratifier`];
  if (isQuick({ ...workload, epsilon: 1 })) remedies.push("an epsilon of 1");
  let { strata, pilotSize } = workload;
  while (!isQuick({ ...workload, strata })) strata--;
  if (strata > 1 && workload.stratifier !== "dirsol") remedies.push(`at most ${strata} strata`);
  while (!isQuick({ ...workload, pilotSize })) pilotSize = Math.floor(pilotSize * 0.9);
  if (pilotSize >= 2 * workload.strata * workload.minPilotSize) {
    remedies.push(`a pilot share that gives at most ${pilotSize.toLocaleString("en-US")} documents`);
  }
  return remedies;
}
