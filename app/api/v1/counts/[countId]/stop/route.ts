import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { reasonSchema } from "@/lib/server/counts/course/reason";
import { stopCountEarly } from "@/lib/server/counts/course/stop-count-early";

export const POST = defineCountAction({
  summary: "Stop early: draw no further round, and review what is drawn",
  body: reasonSchema,
  action: stopCountEarly,
});
