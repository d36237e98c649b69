import { crc32 } from "node:zlib";
import type { OverlayPlan, OverlayTarget } from "@/lib/intake/overlay/plan-overlay";
import { type OverlayItem, type OverlayRow, readOverlay } from "@/lib/intake/overlay/read-overlay";
import type { OverlayAccount } from "@/lib/intake/overlay/types";
import { shorten } from "@/lib/intake/strings";
import type { ExceptionRow } from "@/lib/server/imports/load/import-writer";
import type { DocumentFinder, Found } from "./document-finder";

const CELLS_PER_QUERY = 10_000;
/** A row's line and a checksum of its values share one number. */
const CHECKSUMS = 2 ** 24;

type Outcome = Exclude<keyof OverlayAccount, "rows" | "fields">;

export interface Entries {
  targets: OverlayTarget[];
  matches: { documentId: number; values: OverlayRow["values"] }[];
  exceptions: ExceptionRow[];
}

export function emptyAccount(): OverlayAccount {
  return { rows: 0, matched: 0, unknown: 0, repeated: 0, blank: 0, unreadable: 0, fields: [] };
}

async function* inBatches(plan: OverlayPlan): AsyncGenerator<OverlayItem[]> {
  const size = Math.ceil(CELLS_PER_QUERY / (plan.targets.length + 1));
  let waiting: OverlayItem[] = [];
  for await (const items of readOverlay(plan)) {
    waiting = waiting.concat(items);
    while (waiting.length >= size) yield waiting.splice(0, size);
  }
  yield waiting;
}

/** Accounts for each row of an overlay: it is matched, unknown, repeated, blank or unreadable, and nothing else. */
export class OverlayLedger {
  readonly account = emptyAccount();
  private readonly firstRows = new Map<number, number>();

  /** What to store for each batch of rows. It stores nothing itself, so that a preview can keep the same account. */
  async *enter(plans: OverlayPlan[], finder: DocumentFinder): AsyncGenerator<Entries> {
    for (const plan of plans) {
      const { targets } = plan;
      for await (const items of inBatches(plan)) {
        const ids = items.map((item) => (item.type === "row" ? item.id : ""));
        const found = await finder.find(ids, targets);
        const entries: Entries = { targets, matches: [], exceptions: [] };
        for (const [at, item] of items.entries()) {
          const outcome = item.type === "row" ? this.enterRow(item, found[at], entries) : null;
          if (outcome) this.count(outcome);
          if (item.type === "refusal") this.count("unreadable");
          const notes = item.type !== "row" ? [item] : outcome === "matched" ? item.warnings : [];
          for (const { type, id, ...note } of notes)
            entries.exceptions.push({ ...note, kind: type === "refusal" ? "refused" : type, externalId: id });
        }
        yield entries;
      }
    }
  }

  private enterRow(row: OverlayRow, found: Found | null, { targets, matches, exceptions }: Entries): Outcome {
    const { file, line, id, values, warnings } = row;
    function note(kind: ExceptionRow["kind"], code: string, reason: string): void {
      exceptions.push({ kind, code, file, line, externalId: shorten(id, 500) || null, reason });
    }
    if (!id) {
      note("refused", "missing_id", "The row has no id. Give it one, or choose another column as the id.");
      return "blank";
    }
    if (!found) {
      const reason = /^\d(\.\d+)?e\+\d+$/i.test(id)
        ? "A spreadsheet has turned this id into a rounded number. Export the file again, with the ids as text."
        : "No document of the matter has this id. Check its spelling, or import the document first.";
      note("refused", "unknown_id", reason);
      return "unknown";
    }
    if (values.every((value) => value === null)) {
      const [{ code = "blank_row", reason = "The row has no value, so its document stays as it is." } = {}] =
        warnings;
      note(warnings.length > 0 ? "refused" : "notice", code, reason);
      return warnings.length > 0 ? "unreadable" : "blank";
    }
    const checksum = crc32(JSON.stringify(values)) % CHECKSUMS;
    const first = this.firstRows.get(found.documentId);
    if (first !== undefined) {
      const earlier = `An earlier row (line ${Math.floor(first / CHECKSUMS)} of its file) has this id`;
      if (first % CHECKSUMS === checksum) note("duplicate", "repeated_id", `${earlier} and the same values.`);
      else
        note(
          "refused",
          "conflicting_id",
          `${earlier} with other values, and that row was applied. If this one is right, apply it in another overlay.`,
        );
      return "repeated";
    }
    this.firstRows.set(found.documentId, (line ?? 0) * CHECKSUMS + checksum);
    if (found.externalId !== id)
      note(
        "warning",
        "id_spelling",
        `It was taken to mean "${found.externalId}", the only id that differs from it just in letter case or leading zeros.`,
      );
    this.countValues(targets, found.values, values);
    matches.push({ documentId: found.documentId, values });
    return "matched";
  }

  private countValues(targets: OverlayTarget[], before: Found["values"], after: OverlayRow["values"]): void {
    const { fields } = this.account;
    for (const [at, { name }] of targets.entries()) {
      if (after[at] === null) continue;
      const field =
        fields.find((each) => each.name === name) ??
        fields[fields.push({ name, added: 0, replaced: 0, unchanged: 0 }) - 1];
      field[(before[at] ?? "") === after[at] ? "unchanged" : before[at] ? "replaced" : "added"]++;
    }
  }

  private count(outcome: Outcome): void {
    this.account.rows++;
    this.account[outcome]++;
  }
}
