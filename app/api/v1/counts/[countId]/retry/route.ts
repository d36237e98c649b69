import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { retryRound } from "@/lib/server/counts/course/retry-round";

export const POST = defineCountAction({
  summary: "Try again to draw a round that failed",
  action: retryRound,
});
