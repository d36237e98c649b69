import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { reasonSchema, resumeCount } from "@/lib/server/counts/course/steer-count";

export const POST = defineCountAction({
  summary: "Resume a paused count",
  body: reasonSchema,
  action: resumeCount,
});
