import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema } from "@/lib/server/http/schemas";
import { answerLease } from "@/lib/server/review/queue/lease-draws";
import { leaveRoom } from "@/lib/server/review/queue/leave";
import { handSchema, leaseRequestSchema } from "@/lib/server/review/schemas";

export const POST = defineRoute({
  summary: "Lease your next draws, or renew those you hold",
  permission: "count:review",
  body: leaseRequestSchema,
  response: handSchema,
  handle: ({ params, body, ...access }) => answerLease(access, params.countId, body),
});

export const DELETE = defineRoute({
  summary: "Return your leased draws to the queue",
  permission: "count:review",
  query: z.object({ graceSeconds: z.coerce.number().int().min(0).max(60).default(0) }),
  response: doneSchema,
  async handle({ actor, params, query }) {
    await leaveRoom({ countId: params.countId, reviewerId: actor.id, ...query });
    return DONE;
  },
});
