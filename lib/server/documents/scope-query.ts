import { Prisma } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { factValue, fieldValue } from "./fields";
import { groupValuesByField, type Limits, type Scope } from "./scope";

export interface ImportRange {
  importId: string;
  firstDocumentId: number;
  lastDocumentId: number;
  documents: number;
}

/** These finished imports of a matter, or all of them, left out or not, in the order of their documents. */
export async function findImportRanges(matterId: string, importIds: string[] = []): Promise<ImportRange[]> {
  const wanted = new Set(importIds.map((id) => id.toLowerCase()));
  const imports = await db.import.findMany({
    where: { matterId, status: "done", ...(wanted.size > 0 && { id: { in: [...wanted] } }) },
    select: {
      id: true,
      firstDocumentId: true,
      lastDocumentId: true,
      loaded: true,
      duplicates: true,
      repeats: true,
    },
    orderBy: { firstDocumentId: "asc" },
  });
  if (imports.length < wanted.size) {
    throw new AppError(
      "invalid",
      "One of the chosen imports is not a finished import of this matter. Choose again.",
    );
  }
  return imports.flatMap(({ id, firstDocumentId, lastDocumentId, loaded, duplicates, repeats }) =>
    firstDocumentId === null || lastDocumentId === null
      ? []
      : [{ importId: id, firstDocumentId, lastDocumentId, documents: loaded + duplicates - repeats }],
  );
}

/** As `findImportRanges`, but for a new count, which takes no import that is left out. */
export async function findCountableRanges(
  matterId: string,
  importIds: string[] = [],
): Promise<ImportRange[]> {
  const ranges = await findImportRanges(matterId, importIds);
  const leftOut = await db.import.findMany({
    where: { id: { in: ranges.map(({ importId }) => importId) }, leftOutAt: { not: null } },
    select: { id: true, name: true },
  });
  if (importIds.length > 0 && leftOut.length > 0) {
    throw new AppError(
      "invalid",
      `The import “${leftOut[0].name}” is left out of new counts. Take it back on its page, or choose another.`,
    );
  }
  return ranges.filter(({ importId }) => !leftOut.some(({ id }) => id === importId));
}

/** Cuts imports into runs of at most `size` ids, so that no one answer from the database is large. */
export function* splitRanges(ranges: ImportRange[], size: number): Generator<Omit<ImportRange, "documents">> {
  for (const { importId, firstDocumentId, lastDocumentId } of ranges) {
    for (let first = firstDocumentId; first <= lastDocumentId; first += size) {
      yield { importId, firstDocumentId: first, lastDocumentId: Math.min(lastDocumentId, first + size - 1) };
    }
  }
}

export function withinRange({
  importId,
  firstDocumentId,
  lastDocumentId,
}: Omit<ImportRange, "documents">): Prisma.Sql {
  return Prisma.sql`(id BETWEEN ${firstDocumentId}::int AND ${lastDocumentId}::int AND "importId" = ${importId}::uuid)`;
}

/** What a scope asks of each document, apart from its import, its duplicates and its search. */
export function listConditions(scope: Limits, revision?: number): Prisma.Sql[] {
  const { custodians, dateFrom, dateTo, topLevelOnly } = scope;
  const day = Prisma.sql`(${factValue("date", revision)} AT TIME ZONE 'UTC')::date`;
  const values = [...groupValuesByField(scope)];
  if (custodians?.length) values.push(["custodian", custodians]);
  return [
    ...values.map(([field, anyOf]) => Prisma.sql`${fieldValue(field, revision)} = ANY(${anyOf}::text[])`),
    ...(dateFrom ? [Prisma.sql`${day} >= ${dateFrom}::date`] : []),
    ...(dateTo ? [Prisma.sql`${day} <= ${dateTo}::date`] : []),
    ...(topLevelOnly ? [Prisma.sql`"isTopLevel"`] : []),
  ];
}

export function takesWholeImports(scope: Scope): boolean {
  return !scope.query && scope.duplicates === "each" && listConditions(scope).length === 0;
}

export function allOf(conditions: Prisma.Sql[]): Prisma.Sql {
  return Prisma.join(conditions, " AND ");
}
