import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { changeCount, type CountActor } from "./change-count";
import { highlightTermsSchema } from "../highlight-terms";
import { hourlyRateSchema } from "../start/new-count-schema";

/** The settings that have no bearing on the sample. All others are fixed at the start. */
export const preferencesSchema = z
  .strictObject({ highlightTerms: highlightTermsSchema, hourlyRate: hourlyRateSchema })
  .partial()
  .refine((update) => Object.keys(update).length > 0, "Give highlightTerms or hourlyRate.");

export function savePreferences({
  countId,
  actorId,
  ...update
}: CountActor & z.infer<typeof preferencesSchema>): Promise<void> {
  return changeCount({ countId, actorId }, (count) => {
    const given = Object.keys(update) as (keyof typeof update)[];
    const settings = given.filter((name) => !isDeepStrictEqual(update[name], count[name]));
    const terms = settings.includes("highlightTerms")
      ? update.highlightTerms?.flatMap((colour) => colour.terms)
      : undefined;
    return { update, type: "count.settings_changed", data: { settings, highlightTerms: terms?.length } };
  });
}
