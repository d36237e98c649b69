import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { pauseCount } from "@/lib/server/counts/course/pause-count";
import { reasonSchema } from "@/lib/server/counts/course/reason";

export const POST = defineCountAction({
  summary: "Pause a count, so that no more documents are handed out",
  body: reasonSchema,
  action: pauseCount,
});
