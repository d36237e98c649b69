import type { PageBuilder } from "@/lib/search/index/page-builder";
import { CopyRows, uuidBytes } from "@/lib/server/db/sql/bulk/copy-rows";
import type { LoadConnection } from "@/lib/server/db/sql/bulk/load-connection";
import { giveWay } from "@/lib/server/queue/give-way";
import type { Segment } from "./segments";

const [BYTEA, SMALLINT] = [17, 21];
const ARRAY_HEADER_BYTES = 20;
const BYTES_PER_COPY = 256 * 1024;

/** The start of an array of one dimension in COPY's binary format. Each item follows as its length and its bytes. */
function startArray(type: number, items: number, bytes: number): Buffer {
  const array = Buffer.allocUnsafe(ARRAY_HEADER_BYTES + 4 * items + bytes);
  [1, 0, type, items, 1].forEach((value, at) => array.writeInt32BE(value, 4 * at));
  return array;
}

function packLists(lists: Uint8Array[]): Buffer {
  const bytes = lists.reduce((sum, { length }) => sum + length, 0);
  const array = startArray(BYTEA, lists.length, bytes);
  let at = ARRAY_HEADER_BYTES;
  for (const list of lists) {
    array.set(list, array.writeInt32BE(list.length, at));
    at += 4 + list.length;
  }
  return array;
}

function packGrams(grams: number[]): Buffer {
  const array = startArray(SMALLINT, grams.length, 2 * grams.length);
  let at = ARRAY_HEADER_BYTES;
  for (const gram of grams) at = array.writeInt16BE(gram, array.writeInt32BE(2, at));
  return array;
}

/** Numbers the pages from `number`, and returns the next one. */
export async function writePages(
  { client }: LoadConnection,
  { importId, firstDocumentId }: Segment,
  builder: PageBuilder,
  number: number,
): Promise<number> {
  const startRows = (): CopyRows =>
    new CopyRows("SearchPage", ["firstDocumentId", "number", "importId", "entries", "postings", "grams"]);
  let rows = startRows();
  for (const { entries, postings, grams } of builder.listPages()) {
    rows.row().integer(firstDocumentId).integer(number++).bytes(uuidBytes(importId));
    rows.text(entries.join(" ")).bytes(packLists(postings)).bytes(packGrams(grams));
    if (rows.size < BYTES_PER_COPY) continue;
    await rows.copyInto(client);
    rows = startRows();
    await giveWay();
  }
  await rows.copyInto(client);
  return number;
}
