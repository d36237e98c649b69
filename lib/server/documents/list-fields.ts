import { loadPopulationIds } from "@/lib/server/counts/population";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { FieldTally } from "./field-tally";
import type { DocumentField } from "./fields";
import { readFieldValues } from "./read-field-values";

/** The fields that some document of the matter has a value for, with their commonest values. */
export async function listFields(matterId: string): Promise<DocumentField[]> {
  const imports = await db.import.findMany({
    where: { matterId, status: "done" },
    select: { fields: true },
    orderBy: { firstDocumentId: "asc" },
  });
  const tally = new FieldTally();
  for (const field of imports.flatMap(({ fields }) => fields as DocumentField[])) tally.addField(field);
  return tally.list();
}

/** The fields as a count froze them. Those that an overlay has written since are tallied in its population. */
export async function listCountFields(matterId: string, countId: string): Promise<DocumentField[]> {
  const count = await db.count.findFirst({
    where: { id: countId, matterId },
    select: { fieldsRevision: true },
  });
  if (!count) throw new AppError("not_found", "This matter has no such count.");
  const revision = count.fieldsRevision;
  const later = await db.import.findMany({
    where: { matterId, status: "done", revision: { gt: revision } },
    select: { overlaidFields: true },
  });
  const written = new Set(later.flatMap(({ overlaidFields }) => overlaidFields));
  const tally = new FieldTally();
  for (const field of await listFields(matterId)) if (!written.has(field.name)) tally.addField(field);
  const documentIds = written.size > 0 ? await loadPopulationIds(countId) : [];
  for (const field of written) {
    for (const value of await readFieldValues({ matterId, field, documentIds, revision }))
      if (value) tally.addValue(field, value);
  }
  return tally.list();
}
