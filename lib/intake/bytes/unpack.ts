import { InputError, unsupported } from "../problems";
import type { Listing } from "./archive";
import { type ExpansionBudget, gunzip } from "./expansion";
import type { Scratch } from "./scratch";
import type { Source } from "./source";
import { listTar } from "./tar";
import { listZip } from "./zip";

export const ARCHIVE_FORMATS = ["zip", "tar", "gzip"] as const;
export type ArchiveFormat = (typeof ARCHIVE_FORMATS)[number];

/** The files of an archive, and what it should hold besides. */
export async function unpack(
  source: Source,
  format: ArchiveFormat,
  budget: ExpansionBudget,
  scratch: Scratch,
): Promise<Listing> {
  if (format === "gzip") {
    const name = source.name.replace(/\.t?gz$/i, (ending) => (ending.length === 4 ? ".tar" : ""));
    return { sources: [await scratch.write(name, gunzip(source, budget))], missing: [] };
  }
  const listing = format === "tar" ? listTar(await scratch.onDisk(source)) : await listZip(source, budget);
  if (listing.sources.some(({ name }) => name.includes("/com.microsoft.__Messages/"))) {
    throw unsupported("an Outlook for Mac archive", "Export its mail as PST or MBOX");
  }
  if (listing.sources.length + listing.missing.length === 0)
    throw new InputError("empty_file", "The archive holds no files.");
  return listing;
}
