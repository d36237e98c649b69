import { Prisma } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { fieldValue } from "./fields";

const IDS_PER_QUERY = 50_000;

export interface DocumentList {
  matterId: string;
  documentIds: ArrayLike<number>;
}

async function readValues(
  { matterId, documentIds }: DocumentList,
  value: Prisma.Sql,
): Promise<(string | null)[]> {
  const pages: (string | null)[][] = [];
  const all = Int32Array.from(documentIds);
  for (let start = 0; start < all.length; start += IDS_PER_QUERY) {
    const ids = `{${all.subarray(start, start + IDS_PER_QUERY).join()}}`;
    const [{ page }] = await db.$queryRaw<{ page: string }[]>`
      SELECT json_agg(
        (SELECT ${value} FROM "Document" WHERE id = wanted.document AND "matterId" = ${matterId}::uuid) ORDER BY place
      )::text AS page
      FROM unnest(${ids}::text::int[]) WITH ORDINALITY AS wanted(document, place)`;
    pages.push(JSON.parse(page) as (string | null)[]);
  }
  return pages.flat();
}

/**
 * One field's value for each document, in the ids' order; null where a document has none. With a count's
 * `fieldsRevision`, the values are those that it froze.
 */
export function readFieldValues({
  field,
  revision,
  ...list
}: DocumentList & { field: string; revision?: number }): Promise<(string | null)[]> {
  return readValues(list, fieldValue(field, revision));
}

/** The ids that the user knows the documents by, in the same order. */
export async function readExternalIds(list: DocumentList): Promise<string[]> {
  const ids = await readValues(list, Prisma.sql`"externalId"`);
  if (!ids.every((id) => id !== null)) throw new Error("A document is missing from its matter.");
  return ids;
}
