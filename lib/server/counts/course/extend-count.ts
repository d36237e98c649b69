import type { Precision } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { toJson } from "@/lib/server/db/prisma/to-json";
import { AppError } from "@/lib/server/errors/app-error";
import { loadCountState } from "../load-count-state";
import { makePlan } from "../start/make-plan";
import { changeCount } from "./change-count";
import type { Reasoned } from "./reason";

interface Extension extends Reasoned {
  budget: number;
  /** Left out, the precision stays; null drops it, and the whole budget is reviewed. */
  precision?: Precision | null;
}

export function extendCount({ reason, budget, precision: asked, ...target }: Extension): Promise<void> {
  return changeCount(target, async (count, tx) => {
    if (count.checkDesign) {
      throw new AppError(
        "conflict",
        "The checks have begun, so this count can take no more reviews. Finish it, and start another.",
      );
    }
    const state = await loadCountState(tx, count);
    const from = state.plan.budget;
    const precision = asked === undefined ? state.plan.precision : asked;
    const samePrecision =
      precision?.kind === state.plan.precision?.kind && precision?.margin === state.plan.precision?.margin;
    // After an early stop, or when rulings have widened an interval that had met its margin, the plan itself has room.
    const hasRoom = count.stoppedEarly || (count.fullyDrawn && precision !== null);
    if (budget < from || (budget === from && samePrecision && !hasRoom)) {
      throw new AppError(
        "invalid",
        `The plan already allows ${from} reviews. Give a larger number, or stop early.`,
      );
    }
    const plan = makePlan({ ...state.plan, budget, precision }, count.populationSize);
    if (getDesign(plan).readiness({ ...state, plan }) === "drawn") {
      throw new AppError(
        "conflict",
        "This would draw nothing: the plan is used up, every document is drawn, or the margin is already met. Finish the count, or ask for a smaller margin.",
      );
    }
    return {
      update: { plan: toJson(plan), fullyDrawn: false, stoppedEarly: false },
      type: "count.extended",
      data: { reason, from, to: budget, precision },
    };
  });
}
