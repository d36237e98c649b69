import { z } from "zod";
import { querySchema } from "@/lib/search/query-schema";

const daySchema = z.iso
  .date()
  .refine((day) => !day.startsWith("0000"), "There is no year 0. Check the date.");

/** Every limit must hold; an empty list is no limit. */
export const limitsSchema = z
  .strictObject({
    importIds: z.array(z.guid()).max(1000).optional(),
    custodians: z.array(z.string()).max(1000).optional(),
    /** Whole days in UTC, both included. Either one leaves out the documents that have no date. */
    dateFrom: daySchema.optional(),
    dateTo: daySchema.optional(),
    /** Values given for the same field are alternatives. */
    metadata: z
      .array(z.strictObject({ field: z.string().min(1), value: z.string() }))
      .max(100)
      .optional(),
    topLevelOnly: z.boolean().default(false),
  })
  .refine(({ dateFrom, dateTo }) => !dateFrom || !dateTo || dateFrom <= dateTo, {
    message: "The first date is after the last. Swap them.",
    path: ["dateFrom"],
  });

export type Limits = z.infer<typeof limitsSchema>;

/** Which of a matter's documents a count takes. */
export const scopeSchema = limitsSchema.safeExtend({
  duplicates: z.enum(["once", "each"]).default("each"),
  /** Only the documents that match this search. Its words are as confidential as the hints. */
  query: querySchema.optional(),
});

export type Scope = z.infer<typeof scopeSchema>;

export interface MatterScope {
  matterId: string;
  scope: Scope;
  /** Of the overlays; by default the newest. */
  revision?: number;
}

export function groupValuesByField({ metadata = [] }: Limits): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const { field, value } of metadata) groups.set(field, [...(groups.get(field) ?? []), value]);
  return groups;
}
