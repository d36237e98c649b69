import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { instructionsSchema } from "@/lib/server/counts/start/new-count-schema";
import { reasonSchema } from "@/lib/server/counts/course/reason";
import { reviseInstructions } from "@/lib/server/counts/course/revise-instructions";

export const POST = defineCountAction({
  summary: "Add a version of a count's instructions",
  body: reasonSchema.extend({ instructions: instructionsSchema }),
  action: reviseInstructions,
});
