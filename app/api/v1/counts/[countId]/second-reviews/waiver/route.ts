import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { requiredText } from "@/lib/server/http/schemas";
import { waiveSecondReviews } from "@/lib/server/review/manager/waive-second-reviews";

export const POST = defineRoute({
  summary: "Waive every waiting second review, with a reason for the record",
  permission: "matter:manage",
  body: z.object({ reason: requiredText(2000) }),
  response: z.object({ waived: z.int() }),
  handle: ({ actor, params, body }) =>
    waiveSecondReviews({ ...body, countId: params.countId, managerId: actor.id }),
});
