import { startChecks } from "@/lib/server/checks/start-checks";
import { defineCountAction } from "@/lib/server/counts/course/define-count-action";

export const POST = defineCountAction({
  summary: "Close the reviews and start the planned checks",
  action: startChecks,
});
