import { Prisma } from "@/generated/prisma/client";
import { type CountedDocument, writePopulationText } from "@/lib/intake/population-text";
import { inChunks } from "@/lib/report/csv";
import { recordEvent } from "@/lib/server/audit/record-event";
import { loadSuppliedField } from "@/lib/server/counts/frozen-fields";
import { loadPopulationIds } from "@/lib/server/counts/population";
import { db } from "@/lib/server/db/prisma/client";
import { overlaidMetadata } from "@/lib/server/documents/fields";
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
      SELECT id, octet_length(coalesce(revised.text, "Document".text)) AS bytes FROM "Document" ${revised}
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

type Row = Omit<CountedDocument, "date"> & { date: Date | null };

/** With the text and the fields that the count froze. */
async function* readDocuments(countId: string, ids: Int32Array): AsyncGenerator<CountedDocument> {
  const revised = joinRevision(Prisma.sql`"Document".id`, await readTextRevision(db, countId));
  const { fieldsRevision } = await db.count.findUniqueOrThrow({
    where: { id: countId },
    select: { fieldsRevision: true },
  });
  const supplied = await loadSuppliedField(countId);
  let index = 0;
  for await (const page of inPages(ids, revised)) {
    const rows = await db.$queryRaw<Row[]>`
      SELECT "externalId" AS id, subject, "from", date, custodian, ${overlaidMetadata(fieldsRevision)} AS metadata,
        coalesce(revised.text, "Document".text) AS text
      FROM "Document" ${revised} WHERE "Document".id = ANY(${page}::int[]) ORDER BY "Document".id`;
    for (const row of rows) {
      const value = supplied?.values[index++];
      if (supplied) delete row.metadata[supplied.name];
      if (supplied && value) row.metadata[supplied.name] = value;
      yield { ...row, date: row.date?.toISOString() ?? null };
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
    content: inChunks(writePopulationText(about, readDocuments(countId, ids))),
  };
}
