import { type CountedDocument, writePopulationText } from "@/lib/intake/population-text";
import { inChunks } from "@/lib/report/csv";
import { recordEvent } from "@/lib/server/audit/record-event";
import { loadPopulationIds } from "@/lib/server/counts/population";
import { db } from "@/lib/server/db/prisma/client";
import type { download } from "@/lib/server/http/download";

const PAGE_DOCUMENTS = 1000;
const PAGE_BYTES = 8 * 1024 * 1024;

export const POPULATION_TEXT_MEDIA_TYPE = "application/jsonl";

/** Runs of ids whose texts fit in memory together, however long each is. */
async function* inPages(ids: Int32Array): AsyncGenerator<number[]> {
  for (let start = 0; start < ids.length; start += PAGE_DOCUMENTS) {
    const wanted = Array.from(ids.subarray(start, start + PAGE_DOCUMENTS));
    const sizes = await db.$queryRaw<{ id: number; bytes: number }[]>`
      SELECT id, octet_length(text) AS bytes FROM "Document" WHERE id = ANY(${wanted}::int[]) ORDER BY id`;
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

async function* readDocuments(ids: Int32Array): AsyncGenerator<CountedDocument> {
  for await (const page of inPages(ids)) {
    const rows = await db.document.findMany({ where: { id: { in: page } }, orderBy: { id: "asc" } });
    for (const { externalId: id, text, subject, from, date, custodian, metadata } of rows) {
      const fields = { subject, from, date: date?.toISOString() ?? null, custodian };
      yield { id, ...fields, metadata: metadata as CountedDocument["metadata"], text };
    }
  }
}

/** Documents never change once loaded, so these are the words that the count's scorer and reviewers read. */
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
    content: inChunks(writePopulationText(about, readDocuments(ids))),
  };
}
