import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { answerDecision } from "@/lib/server/review/decisions/record-decision";
import { listHistory } from "@/lib/server/review/decisions/list-history";
import { callSchema, historySchema, receiptSchema } from "@/lib/server/review/schemas";

export const GET = defineRoute({
  summary: "List your own decisions, newest first",
  permission: "count:review",
  query: z.object({
    offset: z.coerce.number().int().min(0).max(10_000_000).default(0),
    limit: z.coerce.number().int().min(1).max(500).default(50),
    only: z.literal("questions").optional().describe("Only your questions to the case manager."),
  }),
  response: historySchema,
  handle: ({ actor, params, query }) =>
    listHistory({ countId: params.countId, reviewerId: actor.id, ...query }),
});

export const POST = defineRoute({
  summary: "Decide a draw, or change or undo your decision",
  permission: "count:review",
  body: callSchema.extend({ drawId: z.guid() }),
  response: receiptSchema,
  handle: ({ params, body, ...access }) => answerDecision(access, { ...body, countId: params.countId }),
});
