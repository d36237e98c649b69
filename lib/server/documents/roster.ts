/** A count begins by listing its documents. From their own rows, that would read gigabytes of text from the disk. */
import { db } from "@/lib/server/db/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";
import type { ImportRange } from "./scope-query";
import type { Selection } from "./select-documents";

const PART_SIZE = 50_000;

type Entries = [offsets: number[], externalIds: string[]];

export class Roster {
  private readonly parts: Entries[] = [];

  /** `offset` is the document's id less that of the import's first. */
  add(offset: number, externalId: string): void {
    if ((this.parts.at(-1)?.[0].length ?? PART_SIZE) === PART_SIZE) this.parts.push([[], []]);
    const [offsets, externalIds] = this.parts[this.parts.length - 1];
    offsets.push(offset);
    externalIds.push(externalId);
  }

  async save(tx: RawQueries, importId: string): Promise<void> {
    for (const [part, entries] of this.parts.entries()) {
      await tx.$executeRaw`INSERT INTO "Roster" VALUES (${importId}::uuid, ${part}::int, ${JSON.stringify(entries)})`;
    }
  }
}

/** Every document of these imports. Null if one of them has no roster. */
export async function readRosters(ranges: ImportRange[]): Promise<Selection | null> {
  const selection: Selection = { documentIds: [], externalIds: [], importIds: [] };
  for (const { importId, firstDocumentId, lastDocumentId } of ranges) {
    for (const { entries } of await db.roster.findMany({ where: { importId }, orderBy: { part: "asc" } })) {
      const [offsets, externalIds] = JSON.parse(entries) as Entries;
      offsets.forEach((offset, at) => {
        selection.documentIds.push(firstDocumentId + offset);
        selection.externalIds.push(externalIds[at]);
      });
    }
    if (selection.documentIds.at(-1) !== lastDocumentId) return null;
    selection.importIds.push(importId);
  }
  return selection;
}
