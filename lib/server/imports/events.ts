import type { OverlayAccount } from "@/lib/intake/overlay/types";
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

export interface SetAside extends AboutImport {
  kind: "documents" | "overlay";
  /** How many documents it had stored, or, for an overlay, matched. */
  documents: number;
  reason: string;
}

declare module "@/lib/server/audit/events" {
  interface AuditEvents {
    "import.created": AboutImport;
    "import.started": AboutImport & { options: IntakeOptions };
    "import.finished": AboutImport & ImportTally;
    "import.failed": AboutImport & { error: string };
    "import.cancelled": AboutImport;
    "import.expired": AboutImport;
    "overlay.applied": AboutImport & OverlayAccount & { revision: number | null };
    "import.removed": SetAside;
    "import.left_out": SetAside;
    "import.taken_back": AboutImport;
    "import.exceptions_downloaded": AboutImport;
    "count.population_text_downloaded": { countId: string; documents: number };
    "document.native_downloaded": { externalId: string };
  }
}
