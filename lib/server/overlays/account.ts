import { z } from "zod";

export const overlayAccountSchema = z.object({
  rows: z.int().describe("Always matched + unknown + repeated + blank + unreadable."),
  matched: z.int().describe("Rows that were applied to a document."),
  unknown: z.int().describe("Rows whose id no document of the matter has."),
  repeated: z.int().describe("Rows whose id an earlier row had."),
  blank: z.int().describe("Rows without an id, or without any value."),
  unreadable: z.int().describe("Rows that could not be split into the file's columns."),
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
