import { formatInteger, formatQuantity } from "@/lib/text/format";
import { type Fate, isSurveyed, type SharedContext } from "../../context";
import { listChain, type Study } from "../study";
import { agree, isolate, listOf, quote } from "../wording";
import { type Note, note } from "./note";

type Import = SharedContext["imports"][number];

const WITH_ATTACHMENTS = "Attachments count as documents";
const ONLY_NEW = "Only documents that the earlier count did not cover";
const NO_LIMITS = ["From every import", WITH_ATTACHMENTS, "Exact duplicates each count", ONLY_NEW];
/** A scope may name a thousand custodians. The section on the population has them all. */
const LONGEST_LIMIT = 160;

function countExceptions(imports: readonly Import[], ...codes: string[]): number {
  const exceptions = imports.flatMap((each) => each.exceptions).filter(({ code }) => codes.includes(code));
  return exceptions.reduce((sum, { items }) => sum + items, 0);
}

export function sumFate(imports: readonly Import[], fate: Fate): number {
  return imports.reduce((sum, { fates }) => sum + (fates?.[fate] ?? 0), 0);
}

/** An older context does not say so, but has the notice that such an import raises when it meets an attachment. */
export function leftAttachmentsOut(each: Import): boolean {
  return each.topLevelOnly ?? countExceptions([each], "family_members_left_out") > 0;
}

/** The scope as logged. Before release 0.3.0 its line on attachments took no account of the imports. */
export function listScope({ history, context: { imports } }: Study): string[] {
  const without = imports.filter(leftAttachmentsOut);
  const attachments =
    without.length === imports.length
      ? "Top-level items only: the import left attachments out"
      : `Attachments are left out of ${listOf(without.map(({ name }) => quote(name)))}, and count elsewhere`;
  return history.started.data.scope.map((line) =>
    line === WITH_ATTACHMENTS && without.length > 0 ? attachments : line,
  );
}

function shorten(limit: string): string {
  const characters = [...limit.replace(/\s+/g, " ")];
  return characters.length > LONGEST_LIMIT
    ? `${characters.slice(0, LONGEST_LIMIT).join("")}…`
    : characters.join("");
}

/** Recall is about the population alone, so a scope without the review's weakest part would flatter it. */
export function describeOutside({ validation }: Study): string | null {
  const { produced = 0, withheld = 0 } = validation?.outside ?? {};
  if (produced + withheld === 0) return null;
  return (
    `Outside the scope lie ${formatQuantity(withheld, "document")} that the review withheld, and ${formatInteger(produced)} that it produced.` +
    (withheld > 0 ? " Relevant documents that it missed there do not lower this recall." : "")
  );
}

export function noteScope(study: Study): Note[] {
  const { matterDocuments } = study.context;
  const limits = [...new Set(listChain(study).flatMap(listScope))].filter(
    (line) => !NO_LIMITS.includes(line),
  );
  const outside = (matterDocuments ?? 0) - (study.total ?? study.history).populationSize;
  // Counts of one import each can together be of the whole matter.
  if (limits.length === 0 || (study.total && outside === 0)) return [];
  return note(
    "scope",
    true,
    `Scope${study.total ? " of the counts" : ""}: ${limits.map((limit) => isolate(shorten(limit))).join("; ")}.`,
    outside > 0 &&
      `This leaves out ${formatInteger(outside)} of the ${formatQuantity(matterDocuments!, "document")} that the matter held.`,
    describeOutside(study),
  );
}

export function noteSources({ context, history }: Study): Note[] {
  const { imports } = context;
  const [earlier, renamed] = [sumFate(imports, "earlier_import"), sumFate(imports, "renamed")];
  const isByImport = history.started.data.scope[0] !== NO_LIMITS[0];
  const untraced = isSurveyed(context) ? renamed : countExceptions(imports, "already_loaded");
  const refused = imports.reduce((sum, each) => sum + each.refused, 0);
  const items = (count: number): string => `${formatQuantity(count, "item")} in the source files`;
  return note(
    "sources",
    true,
    earlier > 0 &&
      `The count is not of the whole of its source files: ${formatQuantity(earlier, "document")} in them ${agree(earlier, "was", "were")} left out, because an earlier import had loaded ${agree(earlier, "it, and that copy is", "them, and those copies are")} outside the scope.`,
    isByImport &&
      untraced > 0 &&
      `${items(untraced)} had been loaded by an earlier import; whether ${agree(untraced, "it is", "they are")} in the population was not recorded.`,
    refused > 0 && `${items(refused)} could not be loaded, and ${agree(refused, "is", "are")} not counted.`,
    countExceptions(imports, "skipped", "unlisted_file") > 0 &&
      "Some files or sheets among the sources were passed over by the import.",
  );
}
