import { waiveChecks } from "@/lib/server/checks/waive-checks";
import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { reasonSchema } from "@/lib/server/counts/course/reason";

export const POST = defineCountAction({
  summary: "Give up a count's checks, with a reason for the record",
  body: reasonSchema,
  action: waiveChecks,
});
