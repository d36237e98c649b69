import { db } from "@/lib/server/db/prisma/client";

export interface Extraction {
  matterId: string;
  version: number;
}

/** The share, from 0 to 1, of these imports or of the whole matter that has this version's features. */
export async function measureExtraction(
  { matterId, version }: Extraction,
  importIds?: string[],
): Promise<number> {
  const groups = await db.featureBlock.groupBy({
    by: ["importId", "version"],
    where: { import: { matterId }, importId: importIds && { in: importIds } },
    _count: true,
  });
  // The version that an import wrote itself has every block.
  const whole = new Map<string, number>();
  let done = 0;
  for (const { importId, version: stored, _count: blocks } of groups) {
    whole.set(importId, Math.max(blocks, whole.get(importId) ?? 0));
    if (stored === version) done += blocks;
  }
  return whole.size === 0 ? 1 : done / [...whole.values()].reduce((sum, blocks) => sum + blocks);
}
