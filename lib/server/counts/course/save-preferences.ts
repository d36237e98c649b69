import { z } from "zod";
import { changeCount, type CountActor } from "./change-count";
import { highlightTermsSchema } from "../highlight-terms";
import { hourlyRateSchema } from "../start/new-count-schema";

/** The settings that have no bearing on the sample. All others are fixed at the start. */
export const countUpdateSchema = z
  .strictObject({ highlightTerms: highlightTermsSchema, hourlyRate: hourlyRateSchema })
  .partial()
  .refine((update) => Object.keys(update).length > 0, "Give highlightTerms or hourlyRate.");

export function updateCount({
  countId,
  actorId,
  ...update
}: CountActor & z.infer<typeof countUpdateSchema>): Promise<void> {
  return changeCount({ countId, actorId }, () => ({
    update,
    type: "count.settings_changed",
    data: { settings: Object.keys(update) },
  }));
}
