import { Prisma } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import type { MatterScope } from "./scope";
import { allOf, findImportRanges, listConditions, withinRange } from "./scope-query";

/** How many documents `selectDocuments` would give. */
export async function countDocuments({ matterId, scope }: MatterScope): Promise<number> {
  const ranges = await findImportRanges(matterId, scope.importIds);
  const conditions = listConditions(scope);
  if (ranges.length === 0 || (conditions.length === 0 && scope.duplicates === "each")) {
    return ranges.reduce((sum, { documents }) => sum + documents, 0);
  }
  const counted =
    scope.duplicates === "once" ? Prisma.sql`DISTINCT coalesce("duplicateOfId", id)` : Prisma.sql`*`;
  const inImports = Prisma.join(ranges.map(withinRange), " OR ", "(", ")");
  const [{ documents }] = await db.$queryRaw<{ documents: number }[]>`
    SELECT count(${counted})::int AS documents FROM "Document" WHERE ${allOf([inImports, ...conditions])}`;
  return documents;
}
