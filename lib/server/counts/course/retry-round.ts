import { AppError } from "@/lib/server/errors/app-error";
import { changeCount, type CountActor } from "./change-count";

export function retryRound(target: CountActor): Promise<void> {
  return changeCount(target, (count) => {
    if (!count.designError)
      throw new AppError("conflict", "No round has failed, so there is nothing to retry.");
    return { update: { designError: null, unfinishedDesigns: 0 }, type: "count.design_retried", data: {} };
  });
}
