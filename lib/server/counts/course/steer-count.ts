/** Changes of course in a running count. The report prints each with its reason. */
import { z } from "zod";
import type { Precision } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { toJson } from "@/lib/server/db/prisma/to-json";
import { AppError } from "@/lib/server/errors/app-error";
import { requiredText } from "@/lib/server/http/schemas";
import { changeCount, type CountActor } from "./change-count";
import { loadCountState } from "../load-count-state";
import { makePlan } from "../start/make-plan";

export const reasonSchema = z.strictObject({ reason: requiredText(2000) });

export type Reasoned = CountActor & z.infer<typeof reasonSchema>;

export function pauseCount({ reason, ...target }: Reasoned): Promise<void> {
  return changeCount(target, (count) => {
    if (count.status === "paused") throw new AppError("conflict", "This count is already paused.");
    return { update: { status: "paused", simulating: false }, type: "count.paused", data: { reason } };
  });
}

export function resumeCount({ reason, ...target }: Reasoned): Promise<void> {
  return changeCount(target, (count) => {
    if (count.status === "running") throw new AppError("conflict", "This count is already running.");
    return { update: { status: "running" }, type: "count.resumed", data: { reason } };
  });
}

/** Draws no further round. What is drawn must still be reviewed, because a drawn document is never dropped. */
export function stopCountEarly({ reason, ...target }: Reasoned): Promise<void> {
  return changeCount(target, async (count, tx) => {
    if (count.fullyDrawn) {
      throw new AppError(
        "conflict",
        "Every round is already drawn. Review what is open, then finish the count.",
      );
    }
    const drawn = await tx.draw.count({ where: { countId: count.id } });
    if (drawn === 0)
      throw new AppError("conflict", "Nothing is drawn yet. Wait a moment, or abandon the count.");
    return {
      update: { fullyDrawn: true, stoppedEarly: true, designError: null },
      type: "count.stopped_early",
      data: { reason, drawn },
    };
  });
}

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

export function reviseInstructions({
  reason,
  instructions,
  ...target
}: Reasoned & { instructions: string }): Promise<void> {
  return changeCount(target, (count) => {
    const version = count.instructionsVersion + 1;
    return {
      update: { instructionsVersion: version, instructions: { create: { version, text: instructions } } },
      type: "count.instructions_changed",
      data: { reason, version, instructions },
    };
  });
}
