import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { from as copyFrom } from "pg-copy-streams";
import { pool } from "@/lib/server/db/pools";
import type { ImportView } from "@/lib/server/imports/get-import";
import type { Client } from "./client";
import type { Collection } from "./collection";
import { timeSeconds } from "./timing";

/** As the import page sends them. */
const CHUNK_BYTES = 4 * 1024 * 1024;

/** Writes out what earlier steps left in memory, so that the next one does not pay for it. */
export async function settle(): Promise<void> {
  await pool.query("CHECKPOINT");
}

/** By default PostgreSQL compresses a row of over 2 KB. Documents are stored uncompressed, which is quicker. */
const BARE_TABLES = {
  standard: "(line text)",
  uncompressed: "(line text STORAGE EXTERNAL) WITH (toast_tuple_target = 8160)",
};

/** Copies each line of the collection, unparsed, into a table of one column with no index. */
export async function timeBareCopy({ file }: Collection, table: keyof typeof BARE_TABLES): Promise<number> {
  const client = await pool.connect();
  try {
    await client.query(`CREATE TABLE bare_copy ${BARE_TABLES[table]}`);
    await settle();
    const source = createReadStream(file, { highWaterMark: 1024 * 1024 });
    return await timeSeconds(() => pipeline(source, client.query(copyFrom("COPY bare_copy FROM STDIN"))));
  } finally {
    await client.query("DROP TABLE IF EXISTS bare_copy");
    client.release();
  }
}

/** Returns the import's id. */
export async function upload(manager: Client, matterId: string, { file }: Collection): Promise<string> {
  const files = [{ name: "collection.jsonl", size: (await stat(file)).size }];
  const { id } = await manager.api<ImportView>(`/matters/${matterId}/imports`, { name: "Collection", files });
  let offset = 0;
  for await (const chunk of createReadStream(file, { highWaterMark: CHUNK_BYTES })) {
    const path = `/api/v1/imports/${id}/upload?offset=${offset}`;
    const response = await manager.open(path, { method: "PUT", body: chunk as Buffer });
    offset = ((await json(response)) as ImportView).received;
  }
  return id;
}

export async function watchImport(
  manager: Client,
  importId: string,
  until: (view: ImportView) => boolean,
): Promise<ImportView> {
  for (;;) {
    const view = await manager.api<ImportView>(`/imports/${importId}`);
    if (view.status === "failed") throw new Error(`The import failed: ${view.error}`);
    if (until(view)) return view;
    await sleep(400);
  }
}

/** The import's time runs from the upload's last byte to its commit, and so includes spooling and hashing the file. */
export async function measureImport(
  manager: Client,
  matterId: string,
  collection: Collection,
): Promise<{ uploadSeconds: number; importSeconds: number }> {
  await settle();
  const begun = Date.now();
  const importId = await upload(manager, matterId, collection);
  const uploaded = Date.now();
  await manager.api(`/imports/${importId}/start`, {});
  const { loaded, duplicates } = await watchImport(manager, importId, ({ status }) => status === "done");
  if (loaded + duplicates !== collection.size)
    throw new Error(`Only ${loaded + duplicates} documents were imported.`);
  return { uploadSeconds: (uploaded - begun) / 1000, importSeconds: (Date.now() - uploaded) / 1000 };
}
