import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { DONE, doneSchema } from "@/lib/server/http/schemas";
import { dealHand } from "@/lib/server/review/queue/deal-hand";
import { returnDraws } from "@/lib/server/review/queue/leave-room";
import { handSchema, leaseRequestSchema } from "@/lib/server/review/schemas";

export const POST = defineRoute({
  summary: "Lease your next draws, or renew those you hold",
  permission: "count:review",
  body: leaseRequestSchema,
  response: handSchema,
  handle: ({ params, body, ...access }) => dealHand(access, params.countId, body),
});

export const DELETE = defineRoute({
  summary: "Return your leased draws to the queue",
  permission: "count:review",
  query: z.object({ graceSeconds: z.coerce.number().int().min(0).max(60).default(0) }),
  response: doneSchema,
  async handle({ actor, params, query }) {
    await returnDraws({ countId: params.countId, reviewerId: actor.id, ...query });
    return DONE;
  },
});
