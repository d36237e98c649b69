import { defineCountAction } from "@/lib/server/counts/define-count-action";
import { pauseCount, reasonSchema } from "@/lib/server/counts/steer-count";

export const POST = defineCountAction({
  summary: "Pause a count, so that no more documents are handed out",
  body: reasonSchema,
  action: pauseCount,
});
