import { z } from "zod";

export const pageQuerySchema = z.object({
  after: z.coerce.number().pipe(z.int32().min(0)).default(0).describe("The `next` of the page before."),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});
