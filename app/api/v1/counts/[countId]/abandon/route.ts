import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { abandonCount } from "@/lib/server/counts/course/end-count";
import { reasonSchema } from "@/lib/server/counts/course/reason";

export const POST = defineCountAction({
  summary: "End a count without a result",
  body: reasonSchema,
  action: abandonCount,
});
