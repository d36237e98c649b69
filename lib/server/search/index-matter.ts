import { PageBuilder } from "@/lib/search/index/page-builder";
import { db } from "@/lib/server/db/prisma/client";
import { type LoadConnection, withLoadConnection } from "@/lib/server/db/sql/bulk/load-connection";
import { findImportRanges, withinRange } from "@/lib/server/documents/scope-query";
import { WORTH_PRELOADING } from "@/lib/server/features/preload-features";
import { giveWay } from "@/lib/server/queue/give-way";
import { groupByBytes, readSearched, sizeDocuments } from "./read-searched";
import { requestIndexing } from "./request-indexing";
import { listIds, listSearchedOverlays, listSegments, type Segment } from "./segments";
import { writePages } from "./write-pages";

const WAIT_MILLISECONDS = 3000;
const PRELOAD_MILLISECONDS = 20_000;
const DOCUMENTS_PER_QUERY = 4096;

async function indexSegment(connection: LoadConnection, matterId: string, segment: Segment): Promise<void> {
  const { tx } = connection;
  const { importId, firstDocumentId, lastDocumentId } = segment;
  const textRevision = (await tx.recognition.findUnique({ where: { matterId } }))?.revision ?? 0;
  const overlays = await listSearchedOverlays(matterId);
  const revisions = { textRevision, fieldsRevision: overlays.at(-1) ?? 0 };

  let pages = 0;
  async function write(builder: PageBuilder): Promise<void> {
    if (pages === 0) {
      // The import first and then its pages, in the order in which removing it locks them.
      await tx.$executeRaw`SELECT FROM "Import" WHERE id = ${importId}::uuid FOR KEY SHARE`;
      await tx.searchPage.deleteMany({ where: { firstDocumentId } });
    }
    pages = await writePages(connection, segment, builder, pages);
  }

  let builder = new PageBuilder();
  const ids = listIds(segment);
  for (let start = 0; start < ids.length; start += DOCUMENTS_PER_QUERY) {
    const some = ids.slice(start, start + DOCUMENTS_PER_QUERY);
    for (const group of groupByBytes(await sizeDocuments(some, [withinRange(segment)], revisions))) {
      for (const { id, body, header } of await readSearched(group, revisions)) {
        builder.add(id - firstDocumentId, body, header);
        await giveWay();
      }
      if (!builder.isFull) continue;
      await write(builder);
      builder = new PageBuilder();
    }
  }
  await write(builder);
  if (!(await tx.import.count({ where: { id: importId, status: "done" } }))) {
    // It was removed meanwhile, and none of its words may stay.
    await tx.searchPage.deleteMany({ where: { firstDocumentId } });
    return;
  }
  const data = { importId, firstDocumentId, lastDocumentId, textRevision, overlays };
  await tx.searchSegment.upsert({ where: { firstDocumentId }, create: data, update: data });
  // Until they are merged into the GIN index, every search would read the new grams one by one.
  await tx.$executeRaw`SELECT gin_clean_pending_list('"SearchPage_grams_idx"')`;
}

/** Also just after a large import, whose features a first count needs sooner than anyone needs the index. */
async function isImporting(): Promise<boolean> {
  const finishedAt = { gt: new Date(Date.now() - PRELOAD_MILLISECONDS) };
  const isPreloading = { finishedAt, loaded: { gte: WORTH_PRELOADING } };
  return (await db.import.count({ where: { OR: [{ status: "running" }, isPreloading] } })) > 0;
}

/** False if another worker is indexing the matter. */
function indexNextSegment(matterId: string, segment: Segment): Promise<boolean> {
  return withLoadConnection(async (connection) => {
    const [{ locked }] = await connection.tx.$queryRaw<{ locked: boolean }[]>`
      SELECT pg_try_advisory_xact_lock(hashtextextended(${`index-search:${matterId}`}, 0)) AS locked,
        set_config('gin_pending_list_limit', '32MB', true),
        set_config('idle_in_transaction_session_timeout', '5min', true)`;
    if (locked) await indexSegment(connection, matterId, segment);
    return locked;
  });
}

/**
 * Indexes one segment of a matter, in a transaction of its own, and then goes to the back of the queue. It waits
 * while any import is loading, so that imports keep their rate.
 */
export async function indexMatter({ matterId }: { matterId: string }): Promise<void> {
  const segments = await listSegments(matterId, await findImportRanges(matterId));
  const behind = segments.filter(({ needsIndexing }) => needsIndexing);
  if (behind.length === 0) return;
  // One that has no index at all goes first, so that OCR cannot keep it waiting.
  const next = behind.find(({ indexed }) => !indexed) ?? behind[0];
  if ((await isImporting()) || !(await indexNextSegment(matterId, next))) {
    return requestIndexing(db, matterId, WAIT_MILLISECONDS);
  }
  if (behind.length > 1) await requestIndexing(db, matterId);
  else if (segments.length > 1) await db.$executeRaw`ANALYZE (SKIP_LOCKED) "SearchPage" ("firstDocumentId")`;
}
