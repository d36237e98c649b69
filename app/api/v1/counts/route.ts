import { z } from "zod";
import { listOpenCounts } from "@/lib/server/counts/progress/list-counts";
import { countSummarySchema } from "@/lib/server/counts/schemas";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "List the running and paused counts of all your matters",
  permission: "signed-in",
  response: z.object({ counts: z.array(countSummarySchema) }),
  handle: async ({ actor }) => ({ counts: await listOpenCounts(actor) }),
});
