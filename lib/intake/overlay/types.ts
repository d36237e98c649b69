// What an overlay's options and preview hold. Safe to import in the browser.
import { z } from "zod";

/** The columns of a document that an overlay can stand in for. */
export const OVERLAID_FACTS = [
  "custodian",
  "date",
  "subject",
  "from",
  "to",
  "cc",
  "bcc",
  "fileName",
] as const;
export type OverlaidFact = (typeof OVERLAID_FACTS)[number];

export const OVERLAY_LIMITS = { fields: 200, nameCharacters: 200, valueCharacters: 32_767 } as const;

/** What a plain list gives each of its documents, unless the user says otherwise. */
export const LISTED = "Yes";

const nameSchema = z
  .string()
  .trim()
  .min(1, "Give the field a name.")
  .max(OVERLAY_LIMITS.nameCharacters)
  .regex(/^[^\p{Control}\p{Surrogate}]*$/u, "Write it on one line, without control characters.");

export const overlayOptionsSchema = z.strictObject({
  field: nameSchema
    .optional()
    .describe("The field that a plain list of ids sets. By default, the file's name."),
  value: nameSchema.optional().describe(`What a plain list sets it to. By default, "${LISTED}".`),
  columns: z
    .record(z.string(), nameSchema.nullable())
    .optional()
    .describe("For a column, the field that it sets if that has another name, or null to leave it out."),
  eraseWithBlanks: z.boolean().optional().describe("An empty cell erases the field's value."),
});
export type OverlayOptions = z.infer<typeof overlayOptionsSchema>;

export const overlayTallySchema = z.object({
  rows: z.int().describe("Always matched + unknown + repeated + blank + unreadable."),
  matched: z.int().describe("Rows that were applied to a document."),
  unknown: z.int().describe("Rows whose id no document of the matter has."),
  repeated: z.int().describe("Rows for a document that an earlier row had matched."),
  blank: z.int().describe("Rows without an id, or without any value."),
  unreadable: z.int().describe("Rows that could not be split into the file's columns, or are too long."),
});

export const overlayAccountSchema = overlayTallySchema.extend({
  fields: z.array(
    z.object({
      name: z.string(),
      added: z.int().describe("Documents that had no value before."),
      replaced: z.int().describe("Documents that had another value, or whose value was erased."),
      unchanged: z.int(),
    }),
  ),
});
export type OverlayAccount = z.infer<typeof overlayAccountSchema>;
