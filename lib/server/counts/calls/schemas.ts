import { z } from "zod";
import { timestampSchema } from "@/lib/server/http/schemas";

const outcomeSchema = z.enum(["relevant", "not_relevant", "cannot_review"]);

export const callFilterSchema = z.object({
  outcome: outcomeSchema.optional(),
  tag: z.string().max(200).optional(),
  reviewerId: z.guid().optional().describe("Someone whose call on the document stands."),
  pile: z
    .enum(["produced", "withheld"])
    .optional()
    .describe("In a validation. The relevant documents among the withheld are those that the review missed."),
  offset: z.coerce.number().pipe(z.int32().min(0)).default(0),
});
export type CallFilter = z.infer<typeof callFilterSchema>;

export const standingCallSchema = z.object({
  reviewer: z.string(),
  kind: z.enum(["first", "second", "late", "ruling", "check"]),
  outcome: outcomeSchema,
  tags: z.array(z.string()),
  note: z.string(),
  privileged: z.boolean(),
  at: timestampSchema,
});
export type StandingCall = z.infer<typeof standingCallSchema>;

export const reviewedListSchema = z.object({
  isSealed: z
    .boolean()
    .describe("You are to check this count, so its calls are hidden until the checks are made."),
  awaitingSecondReview: z.int().describe("Documents that are left out until their second review is made."),
  total: z.int(),
  pageSize: z.int(),
  documents: z
    .array(
      z.object({
        documentId: z.int(),
        externalId: z.string(),
        title: z.string().nullable(),
        pile: z.string().nullable(),
        outcome: outcomeSchema.describe(
          "The checker's, once all checks are made; otherwise the call in force.",
        ),
        tags: z.array(z.string()),
        calls: z.array(standingCallSchema),
      }),
    )
    .describe("One page, in the order in which they were drawn."),
});
export type ReviewedList = z.infer<typeof reviewedListSchema>;
