import { defineCountAction } from "@/lib/server/counts/define-count-action";
import { retryRound } from "@/lib/server/counts/retry-round";

export const POST = defineCountAction({
  summary: "Try again to draw a round that failed",
  action: retryRound,
});
