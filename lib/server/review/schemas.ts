import { z } from "zod";
import { recognitionNoteSchema } from "@/lib/ocr/note";
import { timestampSchema } from "@/lib/server/http/schemas";

const MAX_NOTE_LENGTH = 5000;
const MAX_MILLISECONDS = 24 * 60 * 60 * 1000;
const MAX_WAIT_MILLISECONDS = 3650 * MAX_MILLISECONDS;

const outcomeSchema = z.enum(["relevant", "not_relevant", "cannot_review"]);

const noteSchema = z.string().max(MAX_NOTE_LENGTH, "A note holds 5,000 characters. Shorten it.");

export const leaseRequestSchema = z.object({
  size: z.int().min(1).max(5).default(3).describe("How many draws to hold, those already held included."),
  have: z.array(z.guid()).max(20).default([]).describe("Draws whose documents need not be sent again."),
  queue: z
    .enum(["review", "manager"])
    .default("review")
    .describe("The manager's queue is for case managers."),
  round: z.int32().min(1).optional().describe("For case managers: this round only."),
  stratum: z.int32().min(0).optional().describe("For case managers: this stratum only, from 0."),
});
export type LeaseRequest = z.infer<typeof leaseRequestSchema>;
export type QueueScope = Pick<LeaseRequest, "queue" | "round" | "stratum">;

/** The scope in the review room's address. */
export const scopeQuerySchema = z.object({
  queue: leaseRequestSchema.shape.queue,
  round: z.coerce.number().pipe(z.int32().min(1)).optional(),
  stratum: z.coerce.number().pipe(z.int32().min(0)).optional(),
});

export const callSchema = z.object({
  id: z.guid().describe("A new UUID from the client. Sending it again records nothing more."),
  outcome: outcomeSchema.nullable().describe("Null withdraws your earlier call: an undo."),
  tags: z.array(z.string().max(200)).max(100).default([]),
  note: noteSchema.default(""),
  privileged: z.boolean().default(false),
  milliseconds: z.int().min(0).max(MAX_MILLISECONDS).optional().describe("Time on screen."),
  waitedMilliseconds: z
    .int()
    .min(0)
    .max(MAX_WAIT_MILLISECONDS)
    .optional()
    .describe(
      "How long ago the call was made. With this, it is refused if a newer call of yours has been saved meanwhile.",
    ),
  followsId: z
    .guid()
    .optional()
    .describe("Your last call on this draw from the same client, which never counts as newer."),
  instructionsVersion: z
    .int32()
    .min(1)
    .optional()
    .describe("The version that was on screen; by default the newest."),
  next: leaseRequestSchema.optional().describe("Also lease the next draws, in the same request."),
});

export const referralSchema = z.object({
  id: z.guid().describe("A new UUID from the client. Sending it again records nothing more."),
  note: noteSchema.default(""),
  privileged: z.boolean().default(false),
});

export const reviewDocumentSchema = z.object({
  id: z.int(),
  externalId: z.string(),
  kind: z.string(),
  subject: z.string().nullable(),
  from: z.string().nullable(),
  to: z.string().nullable(),
  cc: z.string().nullable(),
  bcc: z.string().nullable(),
  date: timestampSchema.nullable(),
  custodian: z.string().nullable(),
  fileName: z.string().nullable(),
  metadata: z.record(z.string(), z.string()).describe("Empty in a blind count."),
  flag: z.string().nullable(),
  hasNative: z.boolean(),
  hasView: z.boolean().describe("Whether the view route has more to show than the text."),
  recognition: recognitionNoteSchema.nullable().describe("Set when OCR recognised some of the text."),
  text: z.string(),
  textIsPartial: z.boolean().describe("A lease carries only the start of a long text."),
  family: z.array(
    z.object({ id: z.int(), name: z.string(), relation: z.enum(["parent", "attachment", "relative"]) }),
  ),
});
export type ReviewDocument = z.infer<typeof reviewDocumentSchema>;

export const disputeSchema = z.object({
  reason: z.enum(["asked", "disagreement", "late"]).nullable(),
  calls: z.array(
    z.object({
      reviewer: z.string(),
      kind: z.enum(["first", "second", "ruling", "late", "question"]),
      outcome: outcomeSchema.nullable(),
      tags: z.array(z.string()),
      note: z.string(),
      privileged: z.boolean(),
    }),
  ),
});
export type Dispute = z.infer<typeof disputeSchema>;

export const handSchema = z.object({
  state: z
    .enum([
      "reviewing",
      "preparing",
      "design_failed",
      "with_colleagues",
      "with_manager",
      "checks_to_come",
      "with_checkers",
      "done",
      "paused",
      "final",
      "abandoned",
    ])
    .describe(
      '"reviewing", or why there is nothing to review. Two states occur only in a count with checks.',
    ),
  draws: z.array(
    z.object({
      drawId: z.guid(),
      document: reviewDocumentSchema.optional().describe("Left out for the draws in `have`."),
      dispute: disputeSchema.optional().describe("In the manager's queue only."),
    }),
  ),
});
export type Hand = z.infer<typeof handSchema>;
export type HandState = Hand["state"];

export const receiptSchema = z.object({
  id: z.guid(),
  late: z.boolean().describe("The draw had passed to someone else. Both calls are kept."),
  replaced: z.boolean().describe("It supersedes an earlier call of yours."),
  next: handSchema.optional(),
});
export type Receipt = z.infer<typeof receiptSchema>;

const answerSchema = z.object({ id: z.guid(), outcome: outcomeSchema, note: z.string() });
export type Answer = z.infer<typeof answerSchema>;

export const historySchema = z.object({
  total: z.int(),
  entries: z.array(
    z.object({
      drawId: z.guid(),
      documentId: z.int(),
      externalId: z.string(),
      title: z.string().nullable(),
      kind: z.enum(["decision", "ruling", "question"]),
      outcome: outcomeSchema.nullable().describe("Null for a question to the manager."),
      tags: z.array(z.string()),
      note: z.string(),
      privileged: z.boolean(),
      at: timestampSchema,
      answer: answerSchema.nullable().describe("The ruling that answered your question, if one has."),
    }),
  ),
});
export type History = z.infer<typeof historySchema>;
export type HistoryEntry = History["entries"][number];
