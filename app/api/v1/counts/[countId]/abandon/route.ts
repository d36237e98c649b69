import { defineCountAction } from "@/lib/server/counts/define-count-action";
import { abandonCount } from "@/lib/server/counts/end-count";
import { reasonSchema } from "@/lib/server/counts/steer-count";

export const POST = defineCountAction({
  summary: "End a count without a result",
  body: reasonSchema,
  action: abandonCount,
});
