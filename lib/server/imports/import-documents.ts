import type { IntakeDocument, IntakeItem } from "@/lib/intake/types";
import type { ImportView } from "./get-import";
import { type DirectImport, loadDirectly } from "./load-directly";
import { loadItems } from "./load/load-items";
import type { LoadControls } from "./watch-load";

interface ImportDocumentsOptions extends DirectImport {
  documents: AsyncIterable<IntakeDocument> | Iterable<IntakeDocument>;
  /** How many documents will come, for the progress bar. */
  expected?: number;
}

/** Imports documents that are already read. Resolves when they are all in the matter. */
export function importDocuments({
  documents,
  expected,
  ...direct
}: ImportDocumentsOptions): Promise<ImportView> {
  async function* read({ onProgress }: LoadControls): AsyncGenerator<IntakeItem> {
    let count = 0;
    for await (const document of documents) {
      if (expected) onProgress(Math.min(1, ++count / expected));
      yield { type: "document", document };
    }
  }
  return loadDirectly(direct, (connection, running) => loadItems(connection, running, { ...direct, read }));
}
