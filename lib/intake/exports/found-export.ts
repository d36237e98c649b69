import { decodeBytes } from "../bytes/encoding";
import { readHead } from "../bytes/source";
import type { CatalogEntry } from "../catalog";
import { toProblem } from "../problems";
import type { Reading } from "../reading";
import type { ExportPreview, IntakeItem } from "../types";

const HEAD_BYTES = 64 * 1024;

/** A product's export, recognised among the files of an upload. */
export interface FoundExport extends ExportPreview {
  /** The files that are no documents, or that `read` reads. */
  claims: CatalogEntry[];
  /** Gives its documents, or notes what its lists say for when the other files are read. */
  read?(reading: Reading): AsyncGenerator<IntakeItem>;
}

/** Empty for a file that cannot be opened, which is flagged when it is read as a document. */
export async function startOf({ source }: CatalogEntry): Promise<string> {
  return readHead(source, HEAD_BYTES).then(
    (head) => decodeBytes(head),
    (error: unknown) => toProblem(error) && "",
  );
}

export async function filterByStart(
  entries: CatalogEntry[],
  name: RegExp,
  fits: (start: string) => boolean,
): Promise<CatalogEntry[]> {
  const found: CatalogEntry[] = [];
  for (const entry of entries)
    if (name.test(entry.source.name) && fits(await startOf(entry))) found.push(entry);
  return found;
}
