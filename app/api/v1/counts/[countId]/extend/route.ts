import { defineCountAction } from "@/lib/server/counts/define-count-action";
import { budgetSchema } from "@/lib/server/counts/new-count-schema";
import { precisionSchema } from "@/lib/server/counts/schemas";
import { extendCount, reasonSchema } from "@/lib/server/counts/steer-count";

export const POST = defineCountAction({
  summary: "Raise a count's number of reviews, or change its margin",
  body: reasonSchema.extend({ budget: budgetSchema, precision: precisionSchema.nullish() }),
  action: extendCount,
});
