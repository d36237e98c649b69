import { z } from "zod";
import { MOST_WITHHELD_PILES } from "@/lib/sampling/validation/piles";
import { querySchema } from "@/lib/search/query-schema";
import { requiredText } from "@/lib/server/http/schemas";

/** The withheld documents that no reason fits are a pile too. */
const MAX_REASONS = MOST_WITHHELD_PILES - 1;

const except = z.boolean().optional().describe("Take the documents that the rest of the rule leaves.");
const field = requiredText(200);

export const newRuleSchema = z.discriminatedUnion(
  "kind",
  [
    z
      .strictObject({
        kind: z.literal("field"),
        field,
        values: z.array(requiredText(200)).max(1000).describe("They match whatever their case."),
        blank: z.boolean().optional().describe("Also take the documents that have no value."),
        except,
      })
      .refine(
        ({ values, blank }) => values.length > 0 || blank,
        "Choose at least one of the field's values.",
      ),
    z.strictObject({ kind: z.literal("ids"), ids: z.array(z.string()), except }),
    z.strictObject({
      kind: z.literal("score"),
      field,
      cutoff: z.number("Give the cutoff as a number.").describe("A document at the cutoff is taken."),
      except,
    }),
    z.strictObject({ kind: z.literal("query"), query: querySchema, except }),
  ],
  'Say how the pile is chosen: `kind` is "field", "ids", "score" or "query".',
);
export type NewRule = z.infer<typeof newRuleSchema>;

export const newPilesSchema = z.strictObject({
  produced: newRuleSchema,
  reasons: z
    .array(z.strictObject({ name: requiredText(60), rule: newRuleSchema }))
    .max(MAX_REASONS, `Give at most ${MAX_REASONS} reasons.`)
    .default([])
    .describe("A withheld document has the first that fits it. The report prints their names."),
});
export type NewPiles = z.infer<typeof newPilesSchema>;

export const newValidationSchema = newPilesSchema.extend({
  target: z
    .number()
    .nullable()
    .default(null)
    .describe("The least recall that will do, as a share such as 0.75."),
  sampleSizes: z
    .array(z.int("Give each pile's reviews as a whole number.").min(0))
    .optional()
    .describe(
      "With the method srs: the reviews of the produced pile, of each reason, and of the other withheld documents.",
    ),
});
export type NewValidation = z.infer<typeof newValidationSchema>;
