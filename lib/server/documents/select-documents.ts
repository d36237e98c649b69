import { Prisma } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { findMatchingIds } from "@/lib/server/search/find-matching-ids";
import { readRosters } from "./roster";
import type { MatterScope } from "./scope";
import {
  allOf,
  findCountableRanges,
  listConditions,
  splitRanges,
  takesWholeImports,
  withinRange,
} from "./scope-query";

const IDS_PER_QUERY = 50_000;

export interface Selection {
  /** Ascending. */
  documentIds: number[];
  externalIds: string[];
  /** The imports that gave at least one document. */
  importIds: string[];
}

/** When duplicates count once, the earliest copy within the scope stands for them all. */
export async function selectDocuments({ matterId, scope, revision }: MatterScope): Promise<Selection> {
  const documentIds: number[] = [];
  const externalIds: string[] = [];
  const importIds = new Set<string>();
  const contents = scope.duplicates === "once" ? new Set<number>() : null;
  const ranges = await findCountableRanges(matterId, scope.importIds);
  const listed = takesWholeImports(scope) && (await readRosters(ranges));
  if (listed) return listed;
  const { query } = scope;
  const matching = query && (await findMatchingIds({ matterId, query, ranges, fieldsRevision: revision }));
  for (const range of splitRanges(ranges, IDS_PER_QUERY)) {
    const conditions = [withinRange(range), ...listConditions(scope, revision)];
    if (matching) {
      const inRange = matching.filter((id) => id >= range.firstDocumentId && id <= range.lastDocumentId);
      if (inRange.length === 0) continue;
      conditions.push(Prisma.sql`id = ANY(${inRange}::int[])`);
    }
    // One JSON text is read several times faster than as many rows.
    const [{ rows }] = await db.$queryRaw<{ rows: string }[]>`
      SELECT json_build_array(array_agg(id), array_agg("externalId"), array_agg(content))::text AS rows
      FROM (
        SELECT id, "externalId", coalesce("duplicateOfId", id) AS content FROM "Document"
        WHERE ${allOf(conditions)} ORDER BY id
      ) AS selected`;
    const [ids, names, contentIds] = JSON.parse(rows) as [number[] | null, string[], number[]];
    ids?.forEach((id, index) => {
      if (contents?.has(contentIds[index])) return;
      contents?.add(contentIds[index]);
      documentIds.push(id);
      externalIds.push(names[index]);
      importIds.add(range.importId);
    });
  }
  return { documentIds, externalIds, importIds: [...importIds] };
}
