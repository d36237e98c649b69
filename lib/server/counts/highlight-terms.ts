import { z } from "zod";
import { requiredText } from "@/lib/server/http/schemas";

/** Words and phrases that the review room marks, by colour. `*` stands for any letters, `?` for one. */
export const highlightTermsSchema = z
  .array(
    z.object({
      colour: z.enum(["yellow", "green", "blue", "pink"]),
      terms: z.array(requiredText(100)).max(200),
    }),
  )
  .max(4);

export type HighlightTerms = z.infer<typeof highlightTermsSchema>;
