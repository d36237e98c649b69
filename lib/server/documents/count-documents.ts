import { Prisma } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { findMatchingIds } from "@/lib/server/search/find-matching-ids";
import type { MatterScope } from "./scope";
import { allOf, findCountableRanges, listConditions, takesWholeImports, withinRange } from "./scope-query";
import { selectDocuments } from "./select-documents";

/** How many documents `selectDocuments` would give. */
export async function countDocuments({ matterId, scope, revision }: MatterScope): Promise<number> {
  const ranges = await findCountableRanges(matterId, scope.importIds);
  const conditions = listConditions(scope, revision);
  const takesAll = takesWholeImports({ ...scope, query: undefined });
  if (scope.query) {
    const ids = takesAll
      ? await findMatchingIds({ matterId, query: scope.query, ranges, fieldsRevision: revision })
      : (await selectDocuments({ matterId, scope, revision })).documentIds;
    return ids.length;
  }
  if (ranges.length === 0 || takesAll) {
    return ranges.reduce((sum, { documents }) => sum + documents, 0);
  }
  const counted =
    scope.duplicates === "once" ? Prisma.sql`DISTINCT coalesce("duplicateOfId", id)` : Prisma.sql`*`;
  const inImports = Prisma.join(ranges.map(withinRange), " OR ", "(", ")");
  const [{ documents }] = await db.$queryRaw<{ documents: number }[]>`
    SELECT count(${counted})::int AS documents FROM "Document" WHERE ${allOf([inImports, ...conditions])}`;
  return documents;
}
