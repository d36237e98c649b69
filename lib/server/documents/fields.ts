import { z } from "zod";
import { Prisma } from "@/generated/prisma/client";
import type { OverlaidFact } from "@/lib/intake/overlay/types";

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

/** Above every revision, for a reading of the values as they are now. */
const NOW = 2 ** 31 - 1;

/** The newest overlay's word on a document, or NULL. It is not looked for unless some overlay has written the name. */
function overlaid(column: "fields" | "facts", name: string, revision: number): Prisma.Sql {
  if (revision === 0) return Prisma.sql`NULL`;
  const value = Prisma.sql`said.${Prisma.raw(column)} ->> ${name}::text`;
  return Prisma.sql`CASE WHEN EXISTS (SELECT FROM "Import" WHERE ${name}::text = ANY("overlaidFields")) THEN (
    SELECT ${value} FROM "OverlayRow" AS said
    WHERE said."documentId" = "Document".id AND said.revision <= ${revision}::int AND ${value} IS NOT NULL
    ORDER BY said.revision DESC LIMIT 1) END`;
}

/**
 * A field's value in a query of "Document", which must have no alias. An overlay comes before a metadata column, and
 * that before the built-in field of its name. Whatever belongs to a count passes the count's `fieldsRevision`.
 */
export function fieldValue(name: string, revision = NOW): Prisma.Sql {
  const column = Prisma.sql`coalesce(${overlaid("fields", name, revision)}, metadata ->> ${name}::text)`;
  return Prisma.sql`coalesce(nullif(${column}, ''), ${BUILT_IN.get(name)?.sql ?? Prisma.sql`NULL`})`;
}

/** One of a document's own columns, or what an overlay has put in its place. */
export function factValue(name: OverlaidFact, revision = NOW): Prisma.Sql {
  const type = Prisma.raw(name === "date" ? "timestamptz" : "text");
  return Prisma.sql`coalesce((${overlaid("facts", name, revision)})::${type}, "Document".${Prisma.raw(`"${name}"`)})`;
}

/** A document's metadata with its overlays' fields on top, as jsonb. An erased field is left out. */
export function overlaidMetadata(revision = NOW): Prisma.Sql {
  if (revision === 0) return Prisma.sql`metadata`;
  return Prisma.sql`coalesce((
    SELECT jsonb_strip_nulls(metadata || jsonb_object_agg(field.key, nullif(field.value, '') ORDER BY said.revision))
    FROM "OverlayRow" AS said, jsonb_each_text(said.fields) AS field
    WHERE said."documentId" = "Document".id AND said.revision <= ${revision}::int), metadata)`;
}
