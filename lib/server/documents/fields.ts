import { z } from "zod";
import { Prisma } from "@/generated/prisma/client";

export const fieldSchema = z.object({
  /** "custodian", "year", "from" or a metadata column. */
  name: z.string(),
  label: z.string(),
  /** How many documents have a value. */
  documents: z.int(),
  /** The commonest first. */
  values: z.array(z.object({ value: z.string(), documents: z.int() })),
  /** False when there are more values than are listed; their tallies may then be too low. */
  complete: z.boolean(),
});
export type DocumentField = z.infer<typeof fieldSchema>;

const BUILT_IN = new Map([
  ["custodian", { label: "Custodian", sql: Prisma.sql`custodian` }],
  ["year", { label: "Year", sql: Prisma.sql`extract(year FROM date AT TIME ZONE 'UTC')::int::text` }],
  ["from", { label: "From", sql: Prisma.sql`"from"` }],
]);

export function labelField(name: string): string {
  return BUILT_IN.get(name)?.label ?? name;
}

/** A field's value in a query of documents. A metadata column comes before the built-in field of its name. */
export function fieldValue(name: string): Prisma.Sql {
  return Prisma.sql`coalesce(nullif(metadata ->> ${name}::text, ''), ${BUILT_IN.get(name)?.sql ?? Prisma.sql`NULL`})`;
}
