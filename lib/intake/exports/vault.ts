// A Google Vault export: zips of mailboxes or Drive files, beside lists that are named after the export.
import type { CatalogEntry } from "../catalog";
import { parseDate } from "../dates";
import { warning } from "../problems";
import type { Reading } from "../reading";
import { countOf, folderOf } from "../strings";
import type { IntakeItem } from "../types";
import { isEdrm } from "./edrm";
import { filterByStart, type FoundExport } from "./found-export";
import { columnsIn, readListRows } from "./list-rows";

const COUNTS = /[-_]results?-counts?\.csv$/i;
const SIDE_LIST =
  /(^|[-_/])(errors?\.(csv|xml)|(account-exceptions|custodian-docid|group-membership|failed-group-membership-lookups)\.csv)$|\.md5$|(^|\/)file checksums(\.txt)?$/i;

function isMetadata(start: string): boolean {
  // The XML has the form of an EDRM load file, without its texts and families.
  return isEdrm(start)
    ? !/FileType="Text"|<Relationship\b/.test(start)
    : columnsIn(start).has("gmailmessageid") || columnsIn(start).has("rfc822messageid");
}

async function* readLists(
  metadata: CatalogEntry[],
  counts: CatalogEntry[],
  reading: Reading,
): AsyncGenerator<IntakeItem> {
  let listed = 0;
  for (const entry of metadata) {
    for await (const cell of readListRows(entry)) {
      if (typeof cell !== "function") yield cell;
      else {
        listed++;
        const item = {
          id: cell("gmailmessageid", "docid"),
          keys: [cell("filename"), cell("nativepath"), cell("rfc822messageid")],
          custodian: cell("account", "custodian", "author"),
          from: cell("from", "author"),
          date: parseDate(cell("datesent", "datemodified", "datecreated", "datefirstmessagesent"), "mdy"),
          metadata: { Labels: cell("labels"), Title: cell("title") },
        };
        reading.manifests.add(item, entry.source.name);
      }
    }
  }
  let [exported, failed] = [0, 0];
  for (const entry of counts) {
    for await (const cell of readListRows(entry)) {
      if (typeof cell !== "function" || /^totals?$/i.test(cell("email", "account"))) continue;
      exported += Number(cell("successcount")) || 0;
      failed += Number(cell("messageerrorcount")) || 0;
    }
  }
  const file = counts[0]?.source.name;
  // Items that only the counts speak of are waited for too.
  for (; listed < exported; listed++)
    reading.manifests.add({ id: "", keys: [], custodian: "", from: "", date: null, metadata: {} }, file);
  if (failed > 0) {
    const reason = `Vault could not export ${countOf(failed, "message")}. See its error report, and export them again.`;
    yield warning({ file }, { code: "count_mismatch", reason });
  }
}

export async function findVault(files: CatalogEntry[]): Promise<FoundExport | null> {
  const metadata = await filterByStart(files, /[-_]metadata\.(csv|xml)$/i, isMetadata);
  const named = files.filter(({ source }) => COUNTS.test(source.name));
  const counts =
    metadata.length > 0
      ? named
      : await filterByStart(named, /./, (start) => columnsIn(start).has("successcount"));
  const lists = [...metadata, ...counts];
  if (lists.length === 0) return null;
  const folders = new Set(lists.map(({ source }) => folderOf(source.name)));
  const others = files.filter(
    ({ source }) => SIDE_LIST.test(source.name) && folders.has(folderOf(source.name)),
  );
  return {
    name: "Google Vault export",
    file: lists[0].source.name,
    explanation:
      "Each message or Drive file is a document. Vault's lists give ids, custodians and labels, are compared with what is there, and are not documents.",
    chatUnit: null,
    claims: [...lists, ...others],
    read: (reading) => readLists(metadata, counts, reading),
  };
}
