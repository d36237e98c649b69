import { defineCountAction } from "@/lib/server/counts/define-count-action";
import { instructionsSchema } from "@/lib/server/counts/new-count-schema";
import { reasonSchema, reviseInstructions } from "@/lib/server/counts/steer-count";

export const POST = defineCountAction({
  summary: "Add a version of a count's instructions",
  body: reasonSchema.extend({ instructions: instructionsSchema }),
  action: reviseInstructions,
});
