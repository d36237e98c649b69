import type { IntakeDocument, IntakeItem } from "@/lib/intake/types";
import type { ImportView } from "./get-import";
import { type DirectImport, loadDirectly } from "./load-directly";
import type { LoadControls } from "./load/load-items";

interface ImportDocumentsOptions extends Omit<DirectImport, "read"> {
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
  return loadDirectly({ ...direct, read });
}
