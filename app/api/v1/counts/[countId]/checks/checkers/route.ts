import { changeCheckers } from "@/lib/server/checks/change-checkers";
import { checkerIdsSchema } from "@/lib/server/checks/schemas";
import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { reasonSchema } from "@/lib/server/counts/course/reason";

export const PUT = defineCountAction({
  summary: "Change who makes a count's checks",
  body: reasonSchema.extend({ checkerIds: checkerIdsSchema }),
  action: changeCheckers,
});
