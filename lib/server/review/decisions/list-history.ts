import { db } from "@/lib/server/db/prisma/client";
import type { History, HistoryEntry } from "../schemas";

interface HistoryOptions {
  countId: string;
  reviewerId: string;
  offset: number;
  limit: number;
}

type Row = Omit<HistoryEntry, "at"> & { at: string };

/** A person's own last word on each draw, newest first. It never shows what became of it. */
export async function listHistory({ countId, reviewerId, offset, limit }: HistoryOptions): Promise<History> {
  const [{ total, entries }] = await db.$queryRaw<{ total: number; entries: Row[] }[]>`
    WITH last_words AS (
      SELECT DISTINCT ON ("drawId", kind = 'ruling') coalesce("restoresId", id) AS id
      FROM "Decision" WHERE "countId" = ${countId}::uuid AND "reviewerId" = ${reviewerId}::uuid
      ORDER BY "drawId", kind = 'ruling', sequence DESC
    ), calls AS (
      SELECT "drawId", CASE WHEN kind = 'ruling' THEN 'ruling' ELSE 'decision' END AS kind,
        outcome, tags, note, privileged, "createdAt" AS at
      FROM last_words JOIN "Decision" USING (id) WHERE "reviewerId" = ${reviewerId}::uuid
    ), acts AS (
      SELECT * FROM calls WHERE outcome IS NOT NULL
      UNION ALL
      SELECT r."drawId", 'question', NULL, '{}', r.note, r.privileged, r."createdAt"
      FROM "Referral" r JOIN "Draw" d ON d.id = r."drawId"
      WHERE d."countId" = ${countId}::uuid AND r."reviewerId" = ${reviewerId}::uuid AND r.status <> 'withdrawn'
    ), latest AS (
      SELECT DISTINCT ON ("drawId") * FROM acts ORDER BY "drawId", at DESC
    ), page AS (
      SELECT l.*, d."documentId", o."externalId", coalesce(o.subject, o."fileName") AS title
      FROM (SELECT * FROM latest ORDER BY at DESC, "drawId" LIMIT ${limit} OFFSET ${offset}) l
      JOIN "Draw" d ON d.id = l."drawId" JOIN "Document" o ON o.id = d."documentId"
    )
    SELECT (SELECT count(*)::int FROM latest) AS total,
           (SELECT coalesce(json_agg(page ORDER BY at DESC, "drawId"), '[]') FROM page) AS entries`;
  return { total, entries: entries.map((entry) => ({ ...entry, at: new Date(entry.at).toISOString() })) };
}
