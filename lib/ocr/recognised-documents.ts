import { z } from "zod";

/** In a full bundle, so that the verifier can recognise the same documents again. */
export const recognisedDocumentsSchema = z.array(
  z.object({
    /** Its place in the population. */
    index: z.int().min(0),
    languages: z.string(),
    pages: z.int(),
    /** Of its whole text as it was counted. */
    sha256: z.string(),
  }),
);
export type RecognisedDocument = z.infer<typeof recognisedDocumentsSchema>[number];
