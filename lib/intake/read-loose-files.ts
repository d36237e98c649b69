import { ExpansionBudget } from "./bytes/expansion";
import { watchSource } from "./bytes/source";
import { type CatalogEntry, isClaimed, isSystemFile } from "./catalog";
import { FileReader } from "./files/read-file";
import { readDetachedParts } from "./mail/apple";
import { notice, type Problem, refusal } from "./problems";
import type { Reading } from "./reading";
import { findPageResources } from "./saved-pages";
import { baseName, countOf, folderOf, shapeOf } from "./strings";
import { isPageImage } from "./tables/page-images";
import type { IntakeItem } from "./types";

interface LooseFiles {
  catalog: CatalogEntry[];
  /** The files in which Apple Mail keeps parts of each message. */
  detached: Map<CatalogEntry, CatalogEntry[]>;
  /** Whether the upload has a DAT file or a list of pages. */
  isProduction: boolean;
  loadUnlistedFiles: boolean;
}

const UNLISTED: Problem = {
  code: "unlisted_file",
  reason:
    "It lies among a load file's texts or natives, but no row that could be read names it. Ask for its row, or choose to load unlisted files.",
};

/** Reads what no table has claimed. */
export async function* readLooseFiles(
  { catalog, detached, isProduction, loadUnlistedFiles }: LooseFiles,
  reading: Reading,
): AsyncGenerator<IntakeItem> {
  const { productionFolders, progress } = reading;
  const pages: string[] = [];
  const unlisted: string[] = [];
  const systemFiles: string[] = [];
  const resources = findPageResources(catalog);
  for (const entry of catalog) {
    const { name: file, size } = entry.source;
    const folder = folderOf(file);
    for (const problem of entry.missing ?? []) yield refusal({ file }, problem);
    if (isClaimed(entry) || resources.has(entry) || (entry.isUnpacked && !entry.problem)) continue;
    if (isSystemFile(file)) systemFiles.push(file);
    else if (entry.problem) yield (entry.isUnpacked ? notice : refusal)({ file }, entry.problem);
    else if (isProduction && isPageImage(file) && /(^|\/)(images?|img|tiffs?)[^a-z/]*(\/|$)/i.test(folder))
      pages.push(file);
    else if (!loadUnlistedFiles && productionFolders.has(shapeOf(folder))) yield refusal({ file }, UNLISTED);
    else {
      const source = watchSource(
        entry.source,
        (bytes) => /\.[po]st$/i.test(file) || progress.reach(entry, bytes),
      );
      const reader = new FileReader(reading, new ExpansionBudget(size), (share) =>
        progress.reach(entry, share * size),
      );
      const origin = { id: file, file, line: null, fileName: baseName(file), parent: null, folder };
      yield* reader.read(source, origin, 0, { detached: await readDetachedParts(detached.get(entry)) });
      if (productionFolders.size > 0) unlisted.push(file);
    }
    progress.finish(entry);
  }
  if (unlisted.length > 0) {
    const reason = `Also loaded, though no load file names them: ${countOf(unlisted.length, "file")}, starting with this one.`;
    yield notice({ file: unlisted[0] }, { code: "unlisted_file", reason });
  }
  if (pages.length > 0) {
    const reason = `${countOf(pages.length, "page image")} of the production, starting with this one, were passed over: pages are not documents.`;
    yield notice({ file: pages[0] }, { code: "page_images", reason });
  }
  const [resource] = resources;
  if (resource) {
    const reason = `Passed over: ${countOf(resources.size, "file")} like this one, the style sheets, scripts and pictures of saved web pages.`;
    yield notice({ file: resource.source.name }, { code: "not_a_document", reason });
  }
  if (systemFiles.length > 0) {
    const reason = `Passed over: ${countOf(systemFiles.length, "file")} like this one, which Windows, macOS and mail programs add to folders.`;
    yield notice({ file: systemFiles[0] }, { code: "not_a_document", reason });
  }
}
