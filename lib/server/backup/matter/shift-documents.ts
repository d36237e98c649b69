import type pg from "pg";
import { packFeatureBlock, unpackFeatureBlock } from "@/lib/server/features/feature-block";
import { withConnection } from "@/lib/server/db/sql/connect";
import { quoteName } from "@/lib/server/db/sql/bulk/copy-table";

const LARGEST_ID = 2 ** 31 - 1;

/** The columns of bytes that have document ids packed inside. */
export const PACKED_IDS: Record<string, (bytes: Buffer, shift: number) => Uint8Array> = {
  "CountPopulation.documentIds": (bytes, shift) => {
    for (let at = 0; at < bytes.length; at += 4) bytes.writeInt32LE(bytes.readInt32LE(at) + shift, at);
    return bytes;
  },
  "FeatureBlock.bytes": (bytes, shift) => {
    const entries = [...unpackFeatureBlock(bytes)];
    return packFeatureBlock(
      entries.map(([id]) => id + shift),
      entries.map(([, features]) => features),
    );
  },
};

/** Takes a run of this server's ids for the staged documents. Gives what to add to each, which keeps their order. */
export async function reserveDocumentIds(staged: pg.Client, databaseUrl: string): Promise<number> {
  const [{ first, last }] = (
    await staged.query<{ first: number | null; last: number }>(
      'SELECT min(id) AS first, max(id) AS last FROM "Document"',
    )
  ).rows;
  if (first === null) return 0;
  return withConnection(databaseUrl, async (client) => {
    // Altering the sequence keeps imports from drawing on it for this moment.
    await client.query('BEGIN; ALTER SEQUENCE "Document_id_seq" NO CYCLE');
    const [{ start }] = (
      await client.query<{ start: number }>(`SELECT nextval('"Document_id_seq"')::int AS start`)
    ).rows;
    if (start + last - first > LARGEST_ID)
      throw new Error("This server has too few document ids left. Use a new server.");
    await client.query(`SELECT setval('"Document_id_seq"', $1)`, [start + last - first]);
    await client.query("COMMIT");
    return start - first;
  });
}

/** In the staged tables, a row at a time. */
export async function shiftPackedIds(staged: pg.Client, shift: number): Promise<void> {
  for (const [name, move] of shift === 0 ? [] : Object.entries(PACKED_IDS)) {
    const [table, column] = name.split(".").map(quoteName);
    await staged.query(`ALTER TABLE ${table} DISABLE TRIGGER USER`);
    for (const { ctid } of (await staged.query<{ ctid: string }>(`SELECT ctid FROM ${table}`)).rows) {
      const [{ bytes }] = (
        await staged.query<{ bytes: Buffer }>(`SELECT ${column} AS bytes FROM ${table} WHERE ctid = $1`, [
          ctid,
        ])
      ).rows;
      await staged.query(`UPDATE ${table} SET ${column} = $2 WHERE ctid = $1`, [ctid, move(bytes, shift)]);
    }
  }
}
