import { z } from "zod";

export const rankingQuerySchema = z.object({ offset: z.coerce.number().pipe(z.int32().min(0)).default(0) });

export const rankingSchema = z.object({
  status: z
    .enum(["unavailable", "not_started", "running", "failed", "ready"])
    .describe("A ranking is unavailable unless the count is final."),
  failure: z.string().nullable(),
  total: z.int(),
  pageSize: z.int(),
  curve: z
    .array(z.int())
    .describe(
      "How many documents from the top to review for about 1%, 2% and so on of the relevant ones. It is an estimate without the count's guarantee, and is empty if the sample found none.",
    ),
  documents: z
    .array(
      z.object({
        rank: z.int(),
        documentId: z.int(),
        externalId: z.string(),
        title: z.string().nullable(),
        score: z.number().describe("From 0 to 100. Only a document that was reviewed scores 0 or 100."),
        pile: z.string().nullable(),
      }),
    )
    .describe("One page, best first."),
});
export type RankingView = z.infer<typeof rankingSchema>;
