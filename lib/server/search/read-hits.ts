import { z } from "zod";
import { Prisma } from "@/generated/prisma/client";
import { cutExcerpt, EXCERPT_LENGTH, findHighlights, keepMatching } from "@/lib/search/excerpt";
import { listWords, type Query, type Span } from "@/lib/search/query";
import { db } from "@/lib/server/db/prisma/client";
import { factValue } from "@/lib/server/documents/fields";
import { timestampSchema } from "@/lib/server/http/schemas";
import { joinRevision } from "@/lib/server/ocr/text-revisions";
import { breathe } from "./breathe";
import { groupByBytes, readSearched, sizeDocuments } from "./read-searched";

const SHOWN_FIELDS = ["externalId", "subject", "fileName", "custodian"] as const;

export const hitSchema = z.object({
  id: z.int(),
  externalId: z.string(),
  subject: z.string().nullable(),
  fileName: z.string().nullable(),
  custodian: z.string().nullable(),
  date: timestampSchema.nullable(),
  isTopLevel: z.boolean(),
  isDuplicate: z.boolean(),
  isRecognised: z.boolean().describe("Some of its text was read by OCR."),
  flag: z.string().nullable(),
  excerpt: z.string(),
  highlights: z
    .array(z.object({ field: z.enum(["excerpt", ...SHOWN_FIELDS]), start: z.int(), end: z.int() }))
    .describe("The words of these fields that match, counted in UTF-16 units from 0."),
});
export type DocumentHit = z.infer<typeof hitSchema>;

type Row = Omit<DocumentHit, "date" | "highlights"> & { date: Date | null };

function readRows(ids: number[]): Promise<Row[]> {
  const facts = (["subject", "fileName", "custodian", "date"] as const).map(
    (name) => Prisma.sql`${factValue(name)} AS ${Prisma.raw(`"${name}"`)}`,
  );
  return db.$queryRaw<Row[]>`
    SELECT id, "externalId", ${Prisma.join(facts)}, "isTopLevel", flag,
      "duplicateOfId" IS NOT NULL AS "isDuplicate", revised.revision IS NOT NULL AS "isRecognised",
      substr(coalesce(revised.text, "Document".text), 1, ${EXCERPT_LENGTH}::int) AS excerpt
    FROM "Document" ${joinRevision(Prisma.sql`"Document".id`)} WHERE id = ANY(${ids}::int[]) ORDER BY id`;
}

function highlight(hit: DocumentHit, query: Query, text: string): void {
  const { excerpt, highlights } = cutExcerpt(query, text);
  const name = (
    field: DocumentHit["highlights"][number]["field"],
    spans: Span[],
  ): DocumentHit["highlights"] => spans.map((span) => ({ field, ...span }));
  hit.excerpt = excerpt;
  hit.highlights = [
    ...name("excerpt", highlights),
    ...SHOWN_FIELDS.flatMap((field) => name(field, findHighlights(query, hit[field] ?? ""))),
  ];
}

/** These ascending documents as a list of results shows them. */
export async function readHits(ids: number[], query: Query): Promise<DocumentHit[]> {
  if (ids.length === 0) return [];
  const hits = new Map<number, DocumentHit>();
  for (const { date, excerpt, ...row } of await readRows(ids)) {
    const start = excerpt.replace(/\s+/g, " ").trim();
    hits.set(row.id, { ...row, date: date?.toISOString() ?? null, excerpt: start, highlights: [] });
  }
  if (listWords(query).length === 0) return [...hits.values()];
  for (const group of groupByBytes(await sizeDocuments(ids, []))) {
    for (const { id, body, header } of await readSearched(group)) {
      highlight(hits.get(id)!, keepMatching(query, [...body, ...header]), body[0]);
      await breathe();
    }
  }
  return [...hits.values()];
}
