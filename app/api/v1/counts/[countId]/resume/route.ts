import { defineCountAction } from "@/lib/server/counts/define-count-action";
import { reasonSchema, resumeCount } from "@/lib/server/counts/steer-count";

export const POST = defineCountAction({
  summary: "Resume a paused count",
  body: reasonSchema,
  action: resumeCount,
});
