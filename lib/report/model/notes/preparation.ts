/** What was done to the matter's documents before the count began. */
import { formatInteger, formatQuantity } from "@/lib/text/format";
import type { Study } from "../study";
import { agree, listOf, quote } from "../wording";
import { type Note, note } from "./note";

/** One overlay that brings a field is the ordinary way. One that rewrites it could move documents out of sight. */
function noteOverlays({ context: { overlays = [] } }: Study): Note[] {
  const written = overlays.flatMap(({ fields }) => fields);
  const names = [...new Set(written.map(({ name }) => name))];
  const total = (key: "added" | "replaced"): number => written.reduce((sum, field) => sum + field[key], 0);
  return note(
    "overlays",
    total("replaced") > 0 || written.length > names.length,
    overlays.length > 0 &&
      `Before the start, ${formatQuantity(overlays.length, "overlay")} set ${listOf(names.map(quote))}, by which documents were chosen or divided: ${formatQuantity(total("added"), "value")} ${agree(total("added"), "was", "were")} added, and ${formatInteger(total("replaced"))} replaced or erased.`,
  );
}

/** A left-out import is still in the matter, and the note on the scope counts it. */
function noteRemovals({ context: { setAside = [] }, validation }: Study): Note[] {
  const removed = setAside.filter(({ how }) => how === "removed");
  const parts = (["documents", "overlay"] as const).flatMap((kind) => {
    const ofKind = removed.filter((each) => each.kind === kind);
    const documents = ofKind.reduce((sum, each) => sum + each.documents, 0);
    const noun = kind === "overlay" ? "overlay" : "import";
    return ofKind.length > 0
      ? `${formatQuantity(ofKind.length, noun)} of ${formatQuantity(documents, "document")}`
      : [];
  });
  return note(
    "removed_imports",
    validation !== null,
    parts.length > 0 && `Before the start, a case manager removed ${listOf(parts)} from the matter.`,
    validation &&
      removed.some(({ kind }) => kind === "documents") &&
      "Any relevant documents that went that way are not counted as missed.",
  );
}

export function notePreparation(study: Study): Note[] {
  return [...noteOverlays(study), ...noteRemovals(study)];
}
