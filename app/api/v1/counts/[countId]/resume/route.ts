import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { resumeCount } from "@/lib/server/counts/course/pause-count";
import { reasonSchema } from "@/lib/server/counts/course/reason";

export const POST = defineCountAction({
  summary: "Resume a paused count",
  body: reasonSchema,
  action: resumeCount,
});
