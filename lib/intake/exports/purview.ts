// Microsoft Purview's eDiscovery exports: a load file or a list of items, with reports beside it.
import type { CatalogEntry } from "../catalog";
import { parseDate } from "../dates";
import { warning } from "../problems";
import type { Reading } from "../reading";
import { baseName, countOf, folderOf } from "../strings";
import { normalName } from "../tables/column-names";
import type { PathResolver } from "../tables/paths";
import type { Field, IntakeItem, Mapping } from "../types";
import { filterByStart, type FoundExport } from "./found-export";
import { columnsIn, readListRows } from "./list-rows";

const REPORT =
  /^((export[ _])?summary|warnings[ _]and[ _]errors|locations|settings|(unindexed|skipped)[ _]items)\b[^/]*\.csv$|^(summary|locations|settings)_.*\.csv$|^manifest\.xml$|^trace\.log$/i;
const ERRORS = /^(warnings|skipped)/i;
const NATIVE = ["nativepath", "targetpath"];
const COLUMNS: [Field, string[]][] = [
  ["id", ["fileid"]],
  ["textPath", ["extractedtextpath"]],
  ["nativePath", NATIVE],
  ["from", ["emailsender", "sender"]],
  ["subject", ["emailsubject", "subjecttitle"]],
  ["hash", ["nativemd5"]],
];
const SAMPLE_ROWS = 200;

function isLoadFile(columns: Set<string>): boolean {
  return (
    columns.has("fileid") &&
    ["immutableid", "fileclass", "compoundpath", "extractedtextpath"].some((name) => columns.has(name))
  );
}

/** A search's own export lists its items too, but gives them no ids of a review set. */
function isItemList(start: string): boolean {
  const columns = columnsIn(start);
  return isLoadFile(columns) || (columns.has("itemidentity") && columns.has("originalpath"));
}

/** The fields whose columns a Purview load file names in its own way. */
export function mapPurviewColumns(columns: string[]): Mapping | undefined {
  const names = columns.map(normalName);
  if (!isLoadFile(new Set(names))) return undefined;
  return Object.fromEntries(
    COLUMNS.flatMap(([field, wanted]) =>
      wanted
        .filter((name) => names.includes(name))
        .slice(0, 1)
        .map((name) => [field, columns[names.indexOf(name)]]),
    ),
  );
}

/** Whether its rows can be the documents. Mail in a PST has no file for a row to name, so the store is read. */
async function leadsToFiles(
  entry: CatalogEntry,
  resolver: PathResolver,
  hasStores: boolean,
): Promise<boolean> {
  let [rows, found] = [0, 0];
  for await (const cell of readListRows(entry)) {
    if (typeof cell !== "function") continue;
    if (!cell("fileid") || /\.pst([\\/]|$)/i.test(cell(...NATIVE))) return false;
    const isFound = [cell("extractedtextpath"), cell(...NATIVE)].some((path) =>
      resolver.resolve(path, entry),
    );
    if (!isFound && hasStores && /email/i.test(cell("fileclass"))) return false;
    found += Number(isFound);
    if (++rows >= SAMPLE_ROWS && !hasStores) break;
  }
  return found > 0;
}

async function* readLists(
  lists: CatalogEntry[],
  reports: CatalogEntry[],
  reading: Reading,
): AsyncGenerator<IntakeItem> {
  for (const entry of lists) {
    for await (const cell of readListRows(entry)) {
      if (typeof cell !== "function") yield cell;
      // An attachment is found inside its message.
      else if (!/attachment/i.test(cell("fileclass")) && !cell("parentid")) {
        const name = baseName(cell(...NATIVE, "nativefilename", "filename").replaceAll("\\", "/"));
        const item = {
          id: cell("fileid"),
          keys: [cell("emailmessageid", "internetmessageid"), name],
          custodian: cell("custodian", "locationname"),
          from: cell("emailsender", "sender", "senderorcreatedby"),
          date: parseDate(cell("emaildatesent", "date", "sent"), "mdy"),
          metadata: {},
        };
        reading.manifests.add(item, entry.source.name);
      }
    }
  }
  for (const entry of reports.filter(({ source }) => ERRORS.test(baseName(source.name)))) {
    let rows = 0;
    for await (const cell of readListRows(entry)) rows += Number(typeof cell === "function");
    const reason = `Purview reports trouble with ${countOf(rows, "item")} here. Read this file: they may be missing from the export.`;
    if (rows > 0) yield warning({ file: entry.source.name }, { code: "count_mismatch", reason });
  }
}

export async function findPurview(
  files: CatalogEntry[],
  resolver: PathResolver,
): Promise<FoundExport | null> {
  const found = await filterByStart(files, /\.csv$/i, isItemList);
  if (found.length === 0) return null;
  const reports = files.filter(({ source }) => {
    const folder = folderOf(source.name);
    return (
      REPORT.test(baseName(source.name)) &&
      found.some((list) => list.source.name.startsWith(folder && `${folder}/`))
    );
  });
  const content = files.filter((entry) => !found.includes(entry) && !reports.includes(entry));
  const hasStores = content.some(({ source }) => /\.pst$/i.test(source.name));
  const lists: CatalogEntry[] = [];
  for (const entry of found.filter((one) => !reports.includes(one))) {
    if (content.length > 0 && !(await leadsToFiles(entry, resolver, hasStores))) lists.push(entry);
  }
  return {
    name: "Microsoft Purview export",
    file: found[0].source.name,
    explanation:
      lists.length > 0
        ? "Each message and file is a document. Purview's list of items gives ids and custodians, and is compared with what is there. Neither it nor the reports are documents."
        : "Each row of its load file is a document, with its id, family, sender and date. Its reports are not documents.",
    chatUnit: null,
    claims: [...lists, ...reports],
    read: (reading) => readLists(lists, reports, reading),
  };
}
