import { db } from "@/lib/server/db/prisma/client";
import { findImportRanges, splitRanges, withinRange } from "@/lib/server/documents/scope-query";
import { MatterRegister } from "./matter-register";

const IDS_PER_QUERY = 20_000;

export async function readRegister(matterId: string): Promise<MatterRegister> {
  const register = new MatterRegister();
  const ranges = await findImportRanges(matterId);
  for (const range of splitRanges(ranges, IDS_PER_QUERY)) {
    const [{ rows }] = await db.$queryRaw<{ rows: string }[]>`
      SELECT coalesce(json_agg(json_build_array(id, "externalId", "contentHash") ORDER BY id), '[]')::text AS rows
      FROM "Document" WHERE ${withinRange(range)}`;
    for (const row of JSON.parse(rows) as [number, string, string][]) register.add(...row);
  }
  return register;
}
