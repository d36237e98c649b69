import { disguiseId, disguiseLabel } from "@/lib/server/counts/validation/disguise";
import { db } from "@/lib/server/db/prisma/client";
import { showFileName } from "../documents/show-documents";
import type { History, HistoryEntry } from "../schemas";

interface HistoryOptions {
  countId: string;
  reviewerId: string;
  offset: number;
  limit: number;
  only?: "questions";
}

type Row = HistoryEntry & { fileName: string | null };

/** A person's own last word on each draw, newest first. Only of a question does it show what became. */
export async function listHistory({
  countId,
  reviewerId,
  offset,
  limit,
  only,
}: HistoryOptions): Promise<History> {
  const count = await db.count.findUniqueOrThrow({
    where: { id: countId },
    select: { disguiseKey: true, hidesNatives: true },
  });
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
      SELECT * FROM (SELECT DISTINCT ON ("drawId") * FROM acts ORDER BY "drawId", at DESC) last_acts
      WHERE kind = 'question' OR ${only === undefined}
    ), page AS (
      SELECT l.*, d."documentId", o."externalId", o.subject AS title, o."fileName", (
        SELECT json_build_object('id', id, 'outcome', outcome, 'note', note) FROM "Decision"
        WHERE outcome IS NOT NULL AND l.kind = 'question' AND id = (
          SELECT coalesce("restoresId", id) FROM "Decision" WHERE "drawId" = l."drawId" AND kind = 'ruling'
          ORDER BY sequence DESC LIMIT 1) AND NOT EXISTS (
          SELECT FROM "Referral" WHERE "drawId" = l."drawId" AND "reviewerId" = ${reviewerId}::uuid AND status = 'open')
      ) AS answer
      FROM (SELECT * FROM latest ORDER BY at DESC, "drawId" LIMIT ${limit} OFFSET ${offset}) l
      JOIN "Draw" d ON d.id = l."drawId" JOIN "Document" o ON o.id = d."documentId"
    )
    SELECT (SELECT count(*)::int FROM latest) AS total,
           (SELECT coalesce(json_agg(page ORDER BY at DESC, "drawId"), '[]') FROM page) AS entries`;
  return {
    total,
    entries: entries.map(({ documentId: id, externalId, title, fileName, at, ...entry }) => ({
      ...entry,
      documentId: disguiseId(count, id),
      externalId: disguiseLabel(count, { id, externalId }),
      title: title ?? showFileName(count, id, fileName),
      at: new Date(at).toISOString(),
    })),
  };
}
