import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { finishCount } from "@/lib/server/counts/course/end-count";

export const POST = defineCountAction({
  summary: "Make a count final and reveal its seed",
  action: finishCount,
});
