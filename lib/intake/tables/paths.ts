import { type Dirent, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { DiskSource } from "../bytes/source";
import { type CatalogEntry, newEntry } from "../catalog";
import { baseName, folderOf } from "../strings";

/** Paths are compared as Windows and macOS do: without letter case or the form of accents. */
function fold(name: string): string {
  return name.normalize().toLowerCase();
}

function stemOf(name: string): string {
  return fold(baseName(name)).replace(/\.[^.]*$/, "");
}

function segmentsOf(written: string): string[] {
  return written.split(/[\\/]+/).filter((segment) => segment !== "" && segment !== ".");
}

/** Null when `..` climbs out of the upload. */
function join(folder: string, segments: string[]): string | null {
  const joined = path.posix.join(folder || ".", ...segments);
  return joined === ".." || joined.startsWith("../") ? null : joined;
}

/** Finds the files that load files name. It looks only in the upload, so no path can lead out of it. */
export class PathResolver {
  private byStem: Map<string, CatalogEntry | CatalogEntry[]> | null = null;
  private readonly listings = new Map<string, Map<string, Dirent>>();

  constructor(private readonly catalog: CatalogEntry[]) {}

  resolve(written: string, loadFile: CatalogEntry): CatalogEntry | "outside" | null {
    const segments = segmentsOf(written);
    const folder = folderOf(loadFile.source.name);
    if (segments.length === 0) return null;
    if (join(folder, segments) === null) return "outside";
    const isAbsolute = /^([a-z]:|[\\/])/i.test(written);
    if (loadFile.folder) return this.findOnDisk(loadFile.folder, segments, isAbsolute);

    const candidates = this.withStem(stemOf(segments[segments.length - 1]));
    // Vendors write paths from the load file's folder, or from any folder above it.
    for (let base = folder; ; base = folderOf(base)) {
      const wanted = join(base, segments) ?? "";
      const found =
        candidates.find(({ source }) => source.name === wanted) ??
        candidates.find(({ source }) => fold(source.name) === fold(wanted));
      if (found) return found;
      if (base === "") break;
    }
    const ending = `/${fold(segments.filter((segment) => segment !== "..").join("/"))}`;
    const matches = candidates.filter((entry) => endsAlike(entry, ending, isAbsolute));
    return matches.length === 1 ? matches[0] : null;
  }

  /** Files named after a document, as in productions whose load file has no path columns. */
  namedAfter(id: string): CatalogEntry[] {
    return this.withStem(fold(id));
  }

  private withStem(stem: string): CatalogEntry[] {
    if (!this.byStem) {
      this.byStem = new Map();
      for (const entry of this.catalog) {
        if (entry.problem?.code === "outside_upload") continue;
        const key = stemOf(entry.source.name);
        const others = this.byStem.get(key);
        if (Array.isArray(others)) others.push(entry);
        else this.byStem.set(key, others ? [others, entry] : entry);
      }
    }
    const found = this.byStem.get(stem) ?? [];
    return Array.isArray(found) ? found : [found];
  }

  private findOnDisk(root: string, segments: string[], isAbsolute: boolean): CatalogEntry | "outside" | null {
    const inside = segmentsOf(join("", segments) ?? "");
    // The path may begin with the name of the load file's own folder, or on the vendor's drive.
    const skippable = isAbsolute
      ? inside.length - 2
      : Number(fold(inside[0] ?? "") === fold(path.basename(root)));
    for (let skipped = 0; skipped <= Math.max(0, skippable); skipped++) {
      const found = this.descend(root, inside.slice(skipped));
      if (found) return found;
    }
    return null;
  }

  private descend(root: string, segments: string[]): CatalogEntry | "outside" | null {
    let current = root;
    for (const [index, segment] of segments.entries()) {
      const listing = this.list(current);
      const entry = listing.get(segment) ?? listing.get(fold(segment));
      if (entry?.isSymbolicLink()) return "outside";
      if (!entry || !(index === segments.length - 1 ? entry.isFile() : entry.isDirectory())) return null;
      current = path.join(current, entry.name);
    }
    if (current === root) return null;
    const name = path.relative(root, current).split(path.sep).join("/");
    return newEntry(new DiskSource(name, current, statSync(current).size));
  }

  private list(folder: string): Map<string, Dirent> {
    let listing = this.listings.get(folder);
    if (!listing) {
      const entries = readdirSync(folder, { withFileTypes: true });
      listing = new Map(entries.map((entry) => [fold(entry.name), entry]));
      for (const entry of entries) listing.set(entry.name, entry);
      this.listings.set(folder, listing);
    }
    return listing;
  }
}

/**
 * One path must end with the whole of the other, so that VOL2/TEXT/1.txt is never taken for VOL1/TEXT/1.txt.
 * A zip may stand for the folder of its name, or for no folder at all.
 */
function endsAlike({ source, archive }: CatalogEntry, ending: string, isAbsolute: boolean): boolean {
  const name = `/${fold(source.name)}`.replaceAll(".zip/", "/");
  if (name.endsWith(ending) || (ending.endsWith(name) && name.lastIndexOf("/") > 0)) return true;
  const inArchive = fold(source.name.slice(archive?.source.name.length ?? 0));
  return isAbsolute && inArchive.lastIndexOf("/") > 0 && ending.endsWith(inArchive);
}
