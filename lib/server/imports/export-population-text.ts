import { Prisma } from "@/generated/prisma/client";
import { type CountedDocument, writePopulationText } from "@/lib/intake/population-text";
import { inChunks } from "@/lib/report/csv";
import { recordEvent } from "@/lib/server/audit/record-event";
import { loadPopulationIds } from "@/lib/server/counts/population";
import { db } from "@/lib/server/db/prisma/client";
import type { download } from "@/lib/server/http/download";
import { joinRevision, readTextRevision } from "@/lib/server/ocr/text-revisions";

const PAGE_DOCUMENTS = 1000;
const PAGE_BYTES = 8 * 1024 * 1024;

export const POPULATION_TEXT_MEDIA_TYPE = "application/jsonl";

/** Runs of ids whose texts fit in memory together, however long each is. */
async function* inPages(ids: Int32Array, revised: Prisma.Sql): AsyncGenerator<number[]> {
  for (let start = 0; start < ids.length; start += PAGE_DOCUMENTS) {
    const wanted = Array.from(ids.subarray(start, start + PAGE_DOCUMENTS));
    const sizes = await db.$queryRaw<{ id: number; bytes: number }[]>`
      SELECT id, octet_length(coalesce(revised.text, d.text)) AS bytes FROM "Document" d ${revised}
      WHERE id = ANY(${wanted}::int[]) ORDER BY id`;
    let page: number[] = [];
    let pageBytes = 0;
    for (const { id, bytes } of sizes) {
      page.push(id);
      if ((pageBytes += bytes) < PAGE_BYTES) continue;
      yield page;
      [page, pageBytes] = [[], 0];
    }
    if (page.length > 0) yield page;
  }
}

async function* readDocuments(ids: Int32Array, textRevision: number): AsyncGenerator<CountedDocument> {
  const revised = joinRevision(Prisma.sql`d.id`, textRevision);
  for await (const page of inPages(ids, revised)) {
    const recognised = await db.$queryRaw<{ id: number; text: string }[]>`
      SELECT id, revised.text FROM unnest(${page}::int[]) AS d (id) ${revised} WHERE revised.text IS NOT NULL`;
    const texts = new Map(recognised.map(({ id, text }) => [id, text]));
    const rows = await db.document.findMany({ where: { id: { in: page } }, orderBy: { id: "asc" } });
    for (const { id: documentId, externalId: id, text, subject, from, date, custodian, metadata } of rows) {
      const fields = { subject, from, date: date?.toISOString() ?? null, custodian };
      yield {
        id,
        ...fields,
        metadata: metadata as CountedDocument["metadata"],
        text: texts.get(documentId) ?? text,
      };
    }
  }
}

/** The words that the count's scorer read: text that was recognised after its start is left out. */
export async function exportPopulationText({
  matterId,
  countId,
  actorId,
}: {
  matterId: string;
  countId: string;
  actorId: string;
}): Promise<Parameters<typeof download>[0]> {
  const ids = await loadPopulationIds(countId);
  const about = { countId, documents: ids.length };
  await db.$transaction((tx) =>
    recordEvent(tx, { matterId, actorId, type: "count.population_text_downloaded", data: about }),
  );
  return {
    fileName: `count-${countId.slice(0, 8)}-population-text.jsonl`,
    mediaType: `${POPULATION_TEXT_MEDIA_TYPE}; charset=utf-8`,
    content: inChunks(writePopulationText(about, readDocuments(ids, await readTextRevision(db, countId)))),
  };
}
