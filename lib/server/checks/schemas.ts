import { z } from "zod";

export const checkerIdsSchema = z
  .array(z.guid().toLowerCase())
  .min(1, "Name at least one checker.")
  .max(100)
  .describe("Case managers or reviewers of the matter. They are given no reviews in this count.");

export const newChecksSchema = z.strictObject({
  size: z
    .int("Give the number of checks as a whole number.")
    .min(1, "Plan at least 1 check, or none at all."),
  checkerIds: checkerIdsSchema,
});

export const checkProgressSchema = z.object({
  stage: z.enum(["planned", "running", "done", "waived"]),
  size: z.int().describe("As planned; once they are picked, as many as there are."),
  made: z.int(),
  checkerIds: z.array(z.guid()),
});
export type CheckProgress = z.infer<typeof checkProgressSchema>;

export const errorRateSchema = z.object({
  checked: z.int(),
  overturned: z.int(),
  rate: z.number().nullable(),
  lower: z.number(),
  upper: z.number(),
});
