import { AppError } from "@/lib/server/errors/app-error";
import { changeCount } from "./change-count";
import type { Reasoned } from "./reason";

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
