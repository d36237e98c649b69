/** A ranking as it is stored, so that a page of it can be read without the rest. */
import type { Ranking } from "@/lib/sampling/ranking/rank-documents";
import { db } from "@/lib/server/db/prisma/client";
import { loadPiles, loadPopulationIds } from "../counts/population";
import { readStart } from "../counts/rounds/read-start";

const ENTRY_BYTES = 6;
const TENTHS = 10;

export interface Entry {
  rank: number;
  documentId: number;
  score: number;
  pile: string | null;
}

export function packEntries({ order, chances }: Ranking): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(order.length * ENTRY_BYTES));
  order.forEach((index, at) => {
    view.setUint32(at * ENTRY_BYTES, index, true);
    view.setUint16(at * ENTRY_BYTES + 4, Math.round(100 * TENTHS * chances[at]), true);
  });
  return new Uint8Array(view.buffer);
}

/** Gives the way to read up to `limit` entries of a finished ranking. */
export async function openEntries(
  countId: string,
): Promise<(offset: number, limit: number) => Promise<Entry[]>> {
  const [documentIds, piles, { plan }] = await Promise.all([
    loadPopulationIds(countId),
    loadPiles(countId),
    readStart(countId),
  ]);
  return async (offset, limit) => {
    if (offset >= documentIds.length) return [];
    const [row] = await db.$queryRaw<{ hex: string }[]>`
      SELECT encode(substr(entries, ${offset * ENTRY_BYTES + 1}::int, ${limit * ENTRY_BYTES}::int), 'hex') AS hex
      FROM "Ranking" WHERE "countId" = ${countId}::uuid`;
    const bytes = Buffer.from(row.hex, "hex");
    return Array.from({ length: bytes.length / ENTRY_BYTES }, (_, at) => {
      const index = bytes.readUInt32LE(at * ENTRY_BYTES);
      return {
        rank: offset + at + 1,
        documentId: documentIds[index],
        score: bytes.readUInt16LE(at * ENTRY_BYTES + 4) / TENTHS,
        pile: (piles && plan.validation?.piles[piles[index]].name) ?? null,
      };
    });
  };
}
