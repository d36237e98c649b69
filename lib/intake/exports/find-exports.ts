import { type CatalogEntry, isSystemFile } from "../catalog";
import { countOf } from "../strings";
import type { PathResolver } from "../tables/paths";
import type { IntakeOptions } from "../types";
import { isEdrm } from "./edrm";
import { filterByStart, type FoundExport } from "./found-export";
import { findPurview } from "./purview";
import { findSlack } from "./slack";
import { findTeams } from "./teams";
import { findVault } from "./vault";

/** The load file is then read as any table is. */
async function findEdrm(files: CatalogEntry[]): Promise<FoundExport | null> {
  const [first] = await filterByStart(files, /\.xml$/i, isEdrm);
  const explanation =
    "Each document that its load file lists is read with its id, family, text and native file. The load file is not a document.";
  return first
    ? { name: "EDRM XML production", file: first.source.name, explanation, chatUnit: null, claims: [] }
    : null;
}

/** Each file is then read as any document is. */
function findRsmf(files: CatalogEntry[]): FoundExport | null {
  const chats = files.filter(({ source }) => /\.rsmf$|(^|\/)rsmf\.zip$/i.test(source.name));
  if (chats.length === 0) return null;
  const explanation = `${countOf(chats.length, "file")}. Shared files are attachments; manifests and avatars are not documents.`;
  return {
    name: "RSMF chats",
    file: chats[0].source.name,
    explanation,
    chatUnit: "chat_by_file",
    claims: [],
  };
}

/** A user who says how to read a file as a table, or to leave it out, is obeyed. */
function isCorrected(file: string, { defaults, files = {} }: IntakeOptions): boolean {
  const own = Object.hasOwn(files, file) ? files[file] : {};
  const isJson = /\.(json|jsonl|ndjson)$/i.test(file);
  const hasMapping = Object.keys({ ...defaults?.mapping, ...own.mapping }).length > 0;
  return Boolean(own.readAs) || (isJson && (hasMapping || defaults?.readAs === "document"));
}

/** A production's natives may be anything, and have rows of their own. */
function isNative(file: string): boolean {
  return /(^|\/)native(s|_?files)?[^a-z/]*\//i.test(file);
}

/** The exports among an upload's files. What they claim is neither a table nor a loose file. */
export async function findExports(
  catalog: CatalogEntry[],
  resolver: PathResolver,
  options: IntakeOptions,
): Promise<FoundExport[]> {
  const finders: ((files: CatalogEntry[]) => Promise<FoundExport | null> | FoundExport | null)[] = [
    (files) => findPurview(files, resolver),
    findVault,
    findEdrm,
    (files) => findSlack(files, options),
    (files) => findTeams(files, options),
    findRsmf,
  ];
  const exports: FoundExport[] = [];
  let free = catalog.filter(
    ({ source, isUnpacked, problem, isClaimed }) =>
      !isUnpacked &&
      !problem &&
      !isClaimed &&
      !isSystemFile(source.name) &&
      !isCorrected(source.name, options) &&
      !isNative(source.name),
  );
  for (const find of finders) {
    const found = await find(free);
    if (!found) continue;
    for (const entry of found.claims) entry.isClaimed = true;
    free = free.filter((entry) => !entry.isClaimed);
    exports.push(found);
  }
  return exports;
}
