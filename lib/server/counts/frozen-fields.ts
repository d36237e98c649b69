import type { Count } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { readFieldValues } from "@/lib/server/documents/read-field-values";
import { loadPopulationIds } from "./population";

/** A field that only one count has: an earlier count's calls, which its hints read as earlier coding. */
export interface SuppliedField {
  name: string;
  /** By the documents' indexes in the population. */
  values: Record<number, string>;
}

export function spreadValues({ values }: SuppliedField, populationSize: number): (string | null)[] {
  return Array.from({ length: populationSize }, (_, index) => values[index] ?? null);
}

export async function loadSuppliedField(countId: string): Promise<SuppliedField | null> {
  const { earlierCalls } = await db.countPopulation.findUniqueOrThrow({
    where: { countId },
    select: { earlierCalls: true },
  });
  return earlierCalls as unknown as SuppliedField | null;
}

/** A field's value for each document of a count's population, as it stood at the count's start. */
export async function readFrozenField(
  {
    id,
    matterId,
    fieldsRevision,
    populationSize,
  }: Pick<Count, "id" | "matterId" | "fieldsRevision" | "populationSize">,
  field: string,
): Promise<(string | null)[]> {
  const supplied = await loadSuppliedField(id);
  if (supplied?.name === field) return spreadValues(supplied, populationSize);
  return readFieldValues({
    matterId,
    field,
    revision: fieldsRevision,
    documentIds: await loadPopulationIds(id),
  });
}
