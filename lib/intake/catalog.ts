import { accessSync, constants, lstatSync } from "node:fs";
import { checkNesting, ExpansionBudget } from "./bytes/expansion";
import type { Scratch } from "./bytes/scratch";
import { DiskSource, type Source } from "./bytes/source";
import { type ArchiveFormat, unpack } from "./bytes/unpack";
import { LIMITS } from "./limits";
import { type Problem, toProblem } from "./problems";
import { baseName, byName, cleanText, extensionOf } from "./strings";
import type { UploadFile } from "./types";

export interface CatalogEntry {
  source: Source;
  /** The archive that it lies in. */
  archive: CatalogEntry | null;
  /** An archive whose files follow it in the catalog. */
  isUnpacked: boolean;
  /** Why it cannot be opened. */
  problem: Problem | null;
  /** What an archive names or holds besides its files in the catalog. */
  missing?: Problem[];
  /** Spoken for: read as a table, or named by one as a text, a native or a page image. */
  isClaimed: boolean;
  /** See `UploadFile.folder`. */
  folder?: string;
}

/** What operating systems and mail programs leave in folders and zips. */
export function isSystemFile(name: string): boolean {
  return (
    /(^|\/)__MACOSX\/|\.mbox\/(Info\.plist|table_of_contents)$|\.msf$/.test(name) ||
    /^(\.DS_Store|Thumbs\.db|desktop\.ini|\._.*)$/i.test(baseName(name))
  );
}

const ARCHIVES = new Map<string, ArchiveFormat>([
  ["zip", "zip"],
  ["tar", "tar"],
  ["gz", "gzip"],
  ["tgz", "gzip"],
]);

/** The zip inside an RSMF file is one chat. */
function archiveNamed(name: string): ArchiveFormat | undefined {
  return /(^|\/)rsmf\.zip$/i.test(name) ? undefined : ARCHIVES.get(extensionOf(name));
}

export function isClaimed(entry: CatalogEntry): boolean {
  return entry.isClaimed || (entry.archive !== null && isClaimed(entry.archive));
}

export function newEntry(source: Source, archive: CatalogEntry | null = null): CatalogEntry {
  return { source, archive, isUnpacked: false, problem: null, isClaimed: false };
}

function entryOfFile({ path, name, folder }: UploadFile): CatalogEntry {
  const stats = lstatSync(path);
  const source = new DiskSource(cleanText(name).replaceAll("\\", "/"), path, stats.size);
  const entry = { ...newEntry(source), folder };
  if (!stats.isFile()) {
    const reason = "It is a link or a device, which may lead outside the upload. Put the file itself there.";
    return { ...entry, problem: { code: "outside_upload", reason } };
  }
  try {
    accessSync(path, constants.R_OK);
    return entry;
  } catch {
    const reason = "The server may not read this file. Give its account permission, and import again.";
    return { ...entry, problem: { code: "damaged", reason } };
  }
}

/** Every file of an upload in a fixed order, with archives opened so that a load file can name files in any of them. */
export async function buildCatalog(
  files: UploadFile[],
  scratch: Scratch,
  signal?: AbortSignal,
): Promise<CatalogEntry[]> {
  const catalog: CatalogEntry[] = [];

  async function add(entry: CatalogEntry, depth: number, outerBudget?: ExpansionBudget): Promise<void> {
    signal?.throwIfAborted();
    if (catalog.push(entry) > LIMITS.files) {
      throw new Error(`The upload holds over ${LIMITS.files} files. Split it into several uploads.`);
    }
    const { name, size } = entry.source;
    const format = archiveNamed(name);
    if (entry.problem || !format || isSystemFile(name)) return;
    const budget = outerBudget ?? new ExpansionBudget(size);
    let inside: Source[] = [];
    try {
      checkNesting(depth);
      const source = format === "zip" ? await scratch.onDisk(entry.source) : entry.source;
      ({ sources: inside, missing: entry.missing } = await unpack(source, format, budget, scratch));
      entry.isUnpacked = true;
    } catch (error) {
      const problem = toProblem(error);
      entry.isUnpacked = problem.code === "empty_file";
      // An archive of a kind that is not read becomes one flagged document.
      if (problem.code !== "unsupported_format") entry.problem = problem;
    }
    for (const source of inside.sort(byName)) await add(newEntry(source, entry), depth + 1, budget);
  }

  for (const file of files.toSorted(byName)) await add(entryOfFile(file), 1);
  return catalog;
}
