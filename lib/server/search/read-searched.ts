import { Prisma } from "@/generated/prisma/client";
import { listCases } from "@/lib/search/characters";
import { listWords, type Query } from "@/lib/search/query";
import { db } from "@/lib/server/db/prisma/client";
import { factValue } from "@/lib/server/documents/fields";
import { allOf } from "@/lib/server/documents/scope-query";
import { joinRevision } from "@/lib/server/ocr/text-revisions";

/** What a search reads besides a document's id and its body, as overlays have left it. */
export const HEADER_FACTS = ["subject", "from", "to", "cc", "bcc", "custodian", "fileName"] as const;
const BYTES_PER_QUERY = 1024 * 1024;
/** Past this, looking for each word in the database costs more than sending the text. */
const MOST_SIFTED_WORDS = 8;

/** Both are the newest, unless given. */
export interface Revisions {
  textRevision?: number;
  fieldsRevision?: number;
}

export interface SizedDocument {
  id: number;
  bytes: number;
}

export interface SearchedDocument {
  id: number;
  /** Its text, and the subject that it was imported with. */
  body: [string, string];
  header: string[];
}

function joinText({ textRevision }: Revisions): Prisma.Sql {
  return joinRevision(Prisma.sql`"Document".id`, textRevision);
}

/** The range as well as the list, so that the planner reads neighbours together. */
function among(ids: readonly number[]): Prisma.Sql {
  const between = Prisma.sql`id BETWEEN ${ids[0]}::int AND ${ids.at(-1)}::int`;
  const isRun = ids.at(-1)! - ids[0] + 1 === ids.length;
  return isRun ? between : Prisma.sql`${between} AND id = ANY(${ids}::int[])`;
}

/** Those of these ascending ids that are documents and meet the conditions. It reads no text. */
export async function sizeDocuments(
  ids: readonly number[],
  conditions: Prisma.Sql[],
  revisions: Revisions = {},
): Promise<SizedDocument[]> {
  if (ids.length === 0) return [];
  const [{ rows }] = await db.$queryRaw<{ rows: string }[]>`
    SELECT coalesce(json_agg(
      json_build_array(id, coalesce(octet_length(revised.text), octet_length("Document".text))) ORDER BY id
    ), '[]')::text AS rows
    FROM "Document" ${joinText(revisions)} WHERE ${allOf([among(ids), ...conditions])}`;
  return (JSON.parse(rows) as [number, number][]).map(([id, bytes]) => ({ id, bytes }));
}

/** Runs of ids whose texts fit in memory together, however long each is. */
export function* groupByBytes(documents: SizedDocument[]): Generator<number[]> {
  let [ids, total] = [[] as number[], 0];
  for (const { id, bytes } of documents) {
    ids.push(id);
    if ((total += bytes) < BYTES_PER_QUERY) continue;
    yield ids;
    [ids, total] = [[], 0];
  }
  if (ids.length > 0) yield ids;
}

/**
 * For each word of the queries, its longest run that comparing bytes can find in any locale. A document that holds
 * none of these holds none of the words. Undefined if there is no such list, or it is too long to pay.
 */
export function listSieve(queries: Query[]): string[] | undefined {
  const isPlain = (character: string): boolean =>
    character !== " " && (character < "\x80" || listCases(character).length === 1);
  const runs = queries.flatMap(listWords).map(({ text }) => {
    const plain = [...text].map((character) => (isPlain(character) ? character : " ")).join("");
    const [longest] = plain.split(" ").sort((left, right) => right.length - left.length);
    return longest.replace(/[A-Z]/g, (capital) => capital.toLowerCase());
  });
  const sieve = [...new Set(runs)];
  return sieve.includes("") || sieve.length > MOST_SIFTED_WORDS ? undefined : sieve;
}

/** With a sieve, only the documents that hold something of it. */
export async function readSearched(
  ids: readonly number[],
  revisions: Revisions = {},
  sieve?: string[],
): Promise<SearchedDocument[]> {
  const facts = HEADER_FACTS.map((name) => factValue(name, revisions.fieldsRevision));
  const sifted = Prisma.sql`
    WHERE EXISTS (
      SELECT FROM (SELECT lower(concat_ws(' ', text, subject, header) COLLATE "C") AS small OFFSET 0) AS whole,
        unnest(${sieve}::text[]) AS run
      WHERE strpos(small, run) > 0)`;
  const rows = await db.$queryRaw<{ id: number; text: string; subject: string | null; header: string }[]>`
    SELECT * FROM (
      SELECT id, coalesce(revised.text, "Document".text) AS text, subject,
        concat_ws(chr(1), "externalId", ${Prisma.join(facts)}) AS header
      FROM "Document" ${joinText(revisions)} WHERE ${among(ids)} OFFSET 0
    ) AS document ${sieve ? sifted : Prisma.empty}`;
  return rows
    .sort((left, right) => left.id - right.id)
    .map(({ id, text, subject, header }) => ({
      id,
      body: [text, subject ?? ""],
      header: header.split("\x01"),
    }));
}
