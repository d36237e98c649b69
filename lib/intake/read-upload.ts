import { Scratch } from "./bytes/scratch";
import { buildCatalog, type CatalogEntry, isSystemFile } from "./catalog";
import { CHAT_UNITS } from "./chat-units";
import { findExports } from "./exports/find-exports";
import { Manifests } from "./exports/manifests";
import { Sandbox } from "./files/sandbox";
import { IdRegister } from "./id-register";
import { claimDetachedParts } from "./mail/apple";
import { notice, type Problem, refusal } from "./problems";
import { Progress } from "./progress";
import { readLooseFiles } from "./read-loose-files";
import type { Reading } from "./reading";
import { cleanLine, countOf, extensionOf } from "./strings";
import { findTables } from "./tables/find-tables";
import { isImageList, listPages } from "./tables/page-images";
import { PathResolver } from "./tables/paths";
import { ProductionPages } from "./tables/production-pages";
import { Ranges } from "./tables/ranges";
import { readListedDocuments } from "./tables/read-listed-documents";
import { readTable } from "./tables/read-table";
import type { IntakeItem, IntakeOptions, ReadControls, UploadFile } from "./types";

const SKIPPED: Problem = {
  code: "skipped",
  reason:
    "It was left out, by choice or as a sheet that lists no documents. To load it, choose to read it as a table.",
};
const READ_AS_DOCUMENT: Problem = {
  code: "read_as_document",
  reason:
    "It has a column of text, but was read as one document. If each row is a document, choose to read it as a table.",
};

/** A load file that is named alone on the server brings the image list of the same name beside it. */
function findImageLists(catalog: CatalogEntry[], resolver: PathResolver): CatalogEntry[] {
  return catalog.flatMap((entry) => {
    const { problem, folder, source } = entry;
    if (problem || isSystemFile(source.name)) return [];
    if (isImageList(source.name)) return entry;
    if (!folder || extensionOf(source.name) !== "dat") return [];
    return ["opt", "lfp"].flatMap((extension) => {
      const beside = resolver.resolve(source.name.slice(0, -3) + extension, entry);
      return beside && beside !== "outside" ? { ...beside, folder } : [];
    });
  });
}

/** Exports and tables come first, because the files that they name are not documents of their own. */
async function* readCatalog(
  catalog: CatalogEntry[],
  options: IntakeOptions,
  reading: Reading,
): AsyncGenerator<IntakeItem> {
  const { resolver, progress } = reading;
  const detached = claimDetachedParts(catalog);
  for (const found of await findExports(catalog, resolver, options)) {
    yield notice(found, { code: "export_recognised", reason: `${found.name}: ${found.explanation}` });
    if (found.read) yield* found.read(reading);
  }
  let [isProduction, hasTables] = [false, false];
  for (const entry of findImageLists(catalog, resolver)) {
    isProduction = true;
    const { documents, notice: account } = await listPages(entry, resolver, reading.ranges);
    reading.pages.add(documents);
    yield account;
  }
  for await (const found of findTables({ catalog, resolver, options, progress })) {
    const { entry } = found;
    if ("problem" in found) yield refusal({ file: entry.source.name }, found.problem);
    else if (found.readAs === "skip") yield notice({ file: found.table.file }, SKIPPED);
    else if (found.readAs === "document") {
      if (found.mapping.text) yield notice({ file: found.table.file }, READ_AS_DOCUMENT);
      continue;
    } else {
      isProduction ||= found.table.format === "dat" || Boolean(found.mapping.textPath);
      yield* readTable(found, reading);
    }
    entry.isClaimed = hasTables = true;
  }
  yield* readListedDocuments(reading, hasTables);
  yield* reading.ranges.reconcile();
  yield* readLooseFiles(
    { catalog, detached, isProduction, loadUnlistedFiles: options.loadUnlistedFiles ?? false },
    reading,
  );
  yield* reading.manifests.reconcile();
}

function* summarize(
  { passedOver: { inlineImages, familyMembers }, chatUnits }: Reading,
  file: string,
): Generator<IntakeItem> {
  for (const code of chatUnits) yield notice({ file }, { code, reason: CHAT_UNITS[code] });
  if (inlineImages > 0) {
    const reason = `Not counted as documents: ${countOf(inlineImages, "picture")}, such as logos, in the bodies of messages.`;
    yield notice({ file }, { code: "inline_images", reason });
  }
  if (familyMembers > 0) {
    const reason = `Only top-level items were loaded, which left out ${countOf(familyMembers, "attachment")}.`;
    yield notice({ file }, { code: "family_members_left_out", reason });
  }
}

/**
 * Every document of an upload, and an account of whatever else it holds. The same files and options always give
 * the same items in the same order. Bad input never throws; a cancellation or a fault of the machine does.
 */
export async function* readUpload(
  files: UploadFile[],
  options: IntakeOptions = {},
  controls: ReadControls = {},
): AsyncGenerator<IntakeItem> {
  const { signal, scratchFolder } = controls;
  const scratch = new Scratch(scratchFolder, signal);
  const sandbox = new Sandbox(signal);
  try {
    const catalog = await buildCatalog(files, scratch, signal);
    const progress = new Progress(catalog, controls);
    const reading: Reading = {
      ...{ scratch, sandbox, progress, ids: new IdRegister(), resolver: new PathResolver(catalog) },
      ...{
        productionFolders: new Set(),
        manifests: new Manifests(),
        ranges: new Ranges(),
        pages: new ProductionPages(sandbox, progress),
        chatUnits: new Set(),
      },
      topLevelOnly: options.topLevelOnly ?? false,
      passedOver: { inlineImages: 0, familyMembers: 0 },
    };
    const custodian = cleanLine(options.custodian);
    for await (const item of readCatalog(catalog, options, reading)) {
      const breath = progress.breathe();
      if (breath) await breath;
      if (item.type === "document") item.document.custodian ??= custodian;
      yield item;
    }
    const file = files.length === 1 ? catalog[0].source.name : "All files";
    yield* summarize(reading, file);
    progress.complete(file);
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    sandbox.close();
    await scratch.remove();
  }
}
