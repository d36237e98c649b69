// What else an upload holds says whether a spreadsheet is likelier a list of documents or one of them.
import type { CatalogEntry } from "../catalog";
import { baseName, folderOf } from "../strings";

/**
 * - none, tables: it comes alone, or only with other tables;
 * - documents: it lies above all loose files, as a load file does, or comes only with mailboxes;
 * - beside: it lies in the top folder, with loose files;
 * - loose: it lies in a folder of someone's files.
 */
export type Company = "none" | "tables" | "documents" | "beside" | "loose";

/** What comes with a delivery and says nothing about whose files the tables are. */
const PACKAGING = /^(read.?me|licen[sc]e|changelog|checksums?|(md5|sha\d*)sums?)\b|\.(md5|sha\d*)$/i;
const MAILBOX = /\.(mbox|mbx|pst|ost)$/i;

export function depthOf({ source }: CatalogEntry): number {
  return source.name.split("/").length;
}

/** Returns the company that each of the files has. */
export function judgeCompany(
  files: CatalogEntry[],
  hasTableName: (entry: CatalogEntry) => boolean,
): (entry: CatalogEntry) => Company {
  const others = files.filter((entry) => entry.isClaimed || !hasTableName(entry));
  const loose = others.filter(
    ({ source }) => !PACKAGING.test(baseName(source.name)) && !MAILBOX.test(source.name),
  );
  const top = loose.reduce((least, entry) => Math.min(least, depthOf(entry)), Infinity);
  const topFolders = new Set(
    loose.filter((entry) => depthOf(entry) === top).map(({ source }) => folderOf(source.name)),
  );
  return (entry) => {
    if (others.length === 0) return files.length > 1 ? "tables" : "none";
    // A text file that turns out to be a table is not its own company.
    if (depthOf(entry) < top || (loose.length === 1 && loose[0] === entry)) return "documents";
    return topFolders.size === 1 && topFolders.has(folderOf(entry.source.name)) ? "beside" : "loose";
  };
}
