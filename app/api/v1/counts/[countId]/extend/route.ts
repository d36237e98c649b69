import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { budgetSchema } from "@/lib/server/counts/start/new-count-schema";
import { precisionSchema } from "@/lib/server/counts/schemas";
import { extendCount } from "@/lib/server/counts/course/extend-count";
import { reasonSchema } from "@/lib/server/counts/course/reason";

export const POST = defineCountAction({
  summary: "Raise a count's number of reviews, or change its margin",
  body: reasonSchema.extend({ budget: budgetSchema, precision: precisionSchema.nullish() }),
  action: extendCount,
});
