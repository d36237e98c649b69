import { z } from "zod";
import { EDITIONS } from "@/lib/report/record";

export const editionQuerySchema = z.object({
  edition: z
    .enum(EDITIONS)
    .optional()
    .describe(
      "The shareable edition has no text, notes, privilege flags or names. By default, the fullest that your role allows.",
    ),
});

const figuresSchema = z.object({ estimate: z.number(), lower: z.number(), upper: z.number() }).nullable();

export const reportSummarySchema = z.object({
  edition: z.enum(EDITIONS),
  provisional: z.boolean(),
  simulated: z.boolean().describe("Whether any review was simulated."),
  finding: z.string().describe("The report's opening paragraph."),
  result: figuresSchema,
  resultIfUnreviewableRelevant: figuresSchema,
  fingerprint: z.string().describe("Of this edition's bundle."),
  seedHash: z.string(),
  seed: z.string().nullable().describe("Null until the count is final."),
});

export type ReportSummary = z.infer<typeof reportSummarySchema>;
