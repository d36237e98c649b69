import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { reasonSchema, stopCountEarly } from "@/lib/server/counts/course/steer-count";

export const POST = defineCountAction({
  summary: "Stop early: draw no further round, and review what is drawn",
  body: reasonSchema,
  action: stopCountEarly,
});
