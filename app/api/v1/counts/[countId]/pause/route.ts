import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { pauseCount, reasonSchema } from "@/lib/server/counts/course/steer-count";

export const POST = defineCountAction({
  summary: "Pause a count, so that no more documents are handed out",
  body: reasonSchema,
  action: pauseCount,
});
