import { z } from "zod";
import { METHOD_NAMES, methodSettingsSchema } from "@/lib/sampling/settings";
import { hintSourcesSchema } from "@/lib/scoring/hint-sources";
import { newChecksSchema } from "@/lib/server/checks/schemas";
import { scopeSchema } from "@/lib/server/documents/scope";
import { requiredText } from "@/lib/server/http/schemas";
import { highlightTermsSchema } from "../highlight-terms";
import { precisionSchema } from "../schemas";
import { newValidationSchema } from "../validation/schemas";

export const budgetSchema = z
  .int("Give the number of reviews as a whole number.")
  .min(1, "A count needs at least 1 review.")
  .max(20_000, "A count takes at most 20,000 reviews. Ask for fewer.");

export const instructionsSchema = z
  .string()
  .trim()
  .max(20_000, "This is over 20,000 characters. Shorten it.");

export const hourlyRateSchema = z.number().min(0).max(100_000).nullable();

export const nameSchema = z
  .string()
  .trim()
  .max(80, "A name holds 80 characters. Shorten it.")
  .nullable()
  .overwrite((name) => name || null)
  .describe("What lists call the count. Every member sees it, and no report prints it.");

export const continuesSchema = z
  .guid()
  .toLowerCase()
  .nullable()
  .default(null)
  .describe("A final count. Only the documents in its scope that it did not cover are counted.");

export const newCountSchema = z.strictObject({
  question: requiredText(500),
  name: nameSchema.default(null),
  instructions: instructionsSchema.default(""),
  method: z.enum(METHOD_NAMES).default("adaptive"),
  budget: budgetSchema.default(600).describe("The number of reviews; with a precision, the cap."),
  confidence: z.number().default(0.95).describe("From 0.5 to 0.999."),
  precision: precisionSchema.nullable().default(null),
  oneSided: z.boolean().default(false).describe('Also state a lower bound by itself: "at least 480".'),
  settings: methodSettingsSchema.default({}),
  scope: scopeSchema.prefault({}),
  groupBy: requiredText(200).nullable().default(null).describe("The field that ssp and ssn stratify on."),
  hints: hintSourcesSchema.default({}),
  blind: z.boolean().default(true),
  tags: z.array(requiredText(60)).max(9, "A count has at most 9 tags, one for each digit key.").default([]),
  tagThreshold: z.int().min(1).nullable().default(null).describe("Relevant means at least this many tags."),
  secondReviewShare: z.number().min(0).max(1).default(0),
  checks: newChecksSchema
    .nullable()
    .default(null)
    .describe("A second phase that corrects for reviewers' mistakes."),
  highlightTerms: highlightTermsSchema.default([]),
  hourlyRate: hourlyRateSchema.default(null),
  validation: newValidationSchema
    .nullable()
    .default(null)
    .describe("Which documents a review produced, to measure its recall, precision and elusion."),
  continues: continuesSchema,
  earlierCallsFrom: z
    .guid()
    .toLowerCase()
    .nullable()
    .default(null)
    .describe("A count that has ended, whose calls become hints."),
});

export type NewCount = z.output<typeof newCountSchema>;
export type NewCountInput = z.input<typeof newCountSchema>;
