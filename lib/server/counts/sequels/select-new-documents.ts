import type { Count } from "@/generated/prisma/client";
import { canonicalJson } from "@/lib/record/chain";
import { db } from "@/lib/server/db/prisma/client";
import { describeScope } from "@/lib/server/documents/describe-scope";
import { type MatterScope, type Scope, scopeSchema } from "@/lib/server/documents/scope";
import { selectDocuments } from "@/lib/server/documents/select-documents";
import { AppError } from "@/lib/server/errors/app-error";
import { loadPopulationIds } from "../population";
import { readStart } from "../rounds/read-start";
import type { ChosenPopulation } from "../start/choose-population";
import { findEarlier } from "./find-earlier";

export function listLaterImports({
  matterId,
  createdAt,
}: Pick<Count, "matterId" | "createdAt">): Promise<{ id: string }[]> {
  return db.import.findMany({
    where: {
      matterId,
      status: "done",
      leftOutAt: null,
      finishedAt: { gt: createdAt },
      firstDocumentId: { not: null },
    },
    select: { id: true },
  });
}

function listLimits(scope: Scope): string {
  const limits = Object.entries({ ...scope, importIds: [] });
  return canonicalJson(
    Object.fromEntries(limits.filter(([, limit]) => !Array.isArray(limit) || limit.length > 0)),
  );
}

/** The earlier count's limits, on the imports that are asked for. Null when there is no import to take. */
async function carryScope(earlier: Count, asked: Scope): Promise<Scope | null> {
  const scope = scopeSchema.parse(earlier.scope);
  if (![scope, scopeSchema.parse({})].map(listLimits).includes(listLimits(asked))) {
    throw new AppError(
      "invalid",
      "A continuation keeps the earlier count's scope, so that the two can be added up. Give only the new imports, or no scope.",
    );
  }
  if (asked.importIds?.length) return { ...scope, importIds: asked.importIds };
  if (!scope.importIds?.length) return scope;
  const importIds = (await listLaterImports(earlier)).map(({ id }) => id);
  return importIds.length > 0 ? { ...scope, importIds } : null;
}

/** From a document to what makes it the same as another in this scope. */
async function loadIdentity({ matterId, scope }: MatterScope): Promise<(documentId: number) => number> {
  if (scope.duplicates === "each") return (id) => id;
  const [{ pairs }] = await db.$queryRaw<{ pairs: [number, number][] }[]>`
    SELECT coalesce(json_agg(json_build_array(id, "duplicateOfId")), '[]') AS pairs
    FROM "Document" WHERE "matterId" = ${matterId}::uuid AND "duplicateOfId" IS NOT NULL`;
  const originals = new Map(pairs);
  return (id) => originals.get(id) ?? id;
}

/** The documents in a final count's scope that neither it nor any count that it continues has covered. */
export async function selectNewDocuments({
  matterId,
  scope: asked,
  continues,
  revision,
}: MatterScope & { continues: string }): Promise<ChosenPopulation> {
  const earlier = await findEarlier({ matterId, countId: continues });
  if (earlier.status !== "final") {
    throw new AppError("conflict", "Only a final count can be continued. Finish the earlier count first.");
  }
  const started = await readStart(earlier.id);
  if (started.validation) {
    throw new AppError(
      "invalid",
      "A validation cannot be continued. Validate the whole review again instead.",
    );
  }
  const scope = await carryScope(earlier, asked);
  if (!scope)
    return { earlier, scope: asked, scopeLines: [], documentIds: [], externalIds: [], importIds: [] };

  const identify = await loadIdentity({ matterId, scope });
  const covered = new Set<number>();
  for (const { countId } of [...(started.continues ?? []), { countId: earlier.id }]) {
    for (const id of await loadPopulationIds(countId)) covered.add(identify(id));
  }
  const all = await selectDocuments({ matterId, scope, revision });
  const isNew = (_: unknown, at: number): boolean => !covered.has(identify(all.documentIds[at]));
  const documentIds = all.documentIds.filter(isNew);
  const imports = await db.import.findMany({
    where: { id: { in: all.importIds } },
    orderBy: { firstDocumentId: "asc" },
  });
  return {
    earlier,
    scope,
    scopeLines: [
      ...(await describeScope({ matterId, scope })),
      "Only documents that the earlier count did not cover",
    ],
    documentIds,
    externalIds: all.externalIds.filter(isNew),
    importIds: imports
      .filter((each) => documentIds.some((id) => id >= each.firstDocumentId! && id <= each.lastDocumentId!))
      .map(({ id }) => id),
  };
}
