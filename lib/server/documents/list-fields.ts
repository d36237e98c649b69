import { db } from "@/lib/server/db/prisma/client";
import { FieldTally } from "./field-tally";
import type { DocumentField } from "./fields";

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
