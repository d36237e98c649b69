import type { IntakeOptions } from "@/lib/intake/types";

export interface ImportTally {
  itemsRead: number;
  loaded: number;
  duplicates: number;
  refused: number;
  /** The duplicates that were not stored again. */
  repeats: number;
}

export const EMPTY_TALLY: ImportTally = { itemsRead: 0, loaded: 0, duplicates: 0, refused: 0, repeats: 0 };

interface AboutImport {
  importId: string;
  name: string;
}

declare module "@/lib/server/audit/events" {
  interface AuditEvents {
    "import.created": AboutImport;
    "import.started": AboutImport & { options: IntakeOptions };
    "import.finished": AboutImport & ImportTally;
    "import.failed": AboutImport & { error: string };
    "import.cancelled": AboutImport;
    "import.exceptions_downloaded": AboutImport;
    "count.population_text_downloaded": { countId: string; documents: number };
    "document.native_downloaded": { externalId: string };
  }
}
