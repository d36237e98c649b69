import type { Fate } from "../context";

export const FATE_LABELS: Record<Fate, string> = {
  counted: "In the population",
  counted_from_earlier_import: "In the population, as first loaded by an earlier import",
  earlier_count: "Covered by an earlier count that this one continues",
  earlier_import: "Left out: an earlier import had loaded it, and that copy is outside the scope",
  outside_scope: "Left out by the scope’s custodians, dates, fields or search",
  attachment: "Left out as an attachment",
  duplicate: "Counted once, through an exact copy",
  renamed: "Loaded by an earlier import under another name, and not traced",
  refused: "Left out: refused by the import",
};
