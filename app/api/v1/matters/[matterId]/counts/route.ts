import { z } from "zod";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { listCounts } from "@/lib/server/counts/progress/list-counts";
import { newCountSchema } from "@/lib/server/counts/start/new-count-schema";
import { countSchema, countSummarySchema } from "@/lib/server/counts/schemas";
import { startCount } from "@/lib/server/counts/start/start-count";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "List a matter's counts",
  permission: "matter:read",
  response: z.object({ counts: z.array(countSummarySchema) }),
  handle: async ({ matterId, role }) => ({ counts: await listCounts({ matterId, role }) }),
});

export const POST = defineRoute({
  summary: "Start a count, which freezes its population, plan and seed",
  permission: "matter:manage",
  body: newCountSchema,
  response: countSchema,
  status: 201,
  handle: async ({ matterId, actor, role, body }) =>
    getCount({ countId: await startCount({ matterId, actorId: actor.id, input: body }), role }),
});
