import { Scratch } from "./bytes/scratch";
import { buildCatalog, type CatalogEntry, isClaimed, isSystemFile } from "./catalog";
import { findExports } from "./exports/find-exports";
import { labelOf } from "./files/formats";
import { claimDetachedParts } from "./mail/apple";
import { notice, refusal, warning } from "./problems";
import { Progress } from "./progress";
import { countOf, shorten } from "./strings";
import { findTables } from "./tables/find-tables";
import { isImageList, readImageList } from "./tables/page-images";
import { PathResolver } from "./tables/paths";
import type { TablePlan } from "./tables/plan-table";
import { previewOf, type RowCounter } from "./tables/preview-table";
import { isRow } from "./tables/table";
import type {
  IntakeException,
  IntakeOptions,
  ReadControls,
  TablePreview,
  UploadFile,
  UploadPreview,
} from "./types";

const TABLES = 100;
const EXCEPTIONS = 100;

/** Bad rows among the first, and text files that were forgotten: worth knowing before a long import. */
function earlyExceptions(
  { table, sample, mapping, entry }: TablePlan,
  resolver: PathResolver,
): IntakeException[] {
  const { file } = table;
  const found = sample.flatMap((row) =>
    isRow(row) ? [] : (row.isItem ? refusal : notice)({ file, line: row.line }, row.problem),
  );
  const column = table.columns.indexOf(mapping.textPath ?? "");
  const paths = sample.filter(isRow).flatMap(({ cells }) => cells[column]?.trim() || []);
  const missing = paths.filter((path) =>
    [null, "outside"].some((none) => resolver.resolve(path, entry) === none),
  );
  if (missing.length === 0) return found;
  const reason = `Of the first ${countOf(paths.length, "text file")} that it names, the upload lacks ${missing.length}, such as "${shorten(missing[0], 200)}". Upload the load file together with the folder or zip that holds them.`;
  return [warning({ file }, { code: "missing_text", reason }), ...found];
}

function countByKind(entries: CatalogEntry[]): UploadPreview["otherFiles"] {
  const counts = new Map<string, number>();
  for (const { source } of entries)
    counts.set(labelOf(source.name), (counts.get(labelOf(source.name)) ?? 0) + 1);
  return [...counts].map(([label, files]) => ({ label, files })).sort((a, b) => b.files - a.files);
}

/** How `readUpload` would read the upload with these options. It starts no parser, so it can run in a request. */
export async function previewUpload(
  files: UploadFile[],
  options: IntakeOptions = {},
  { signal, scratchFolder, countRows }: ReadControls & { countRows?: RowCounter } = {},
): Promise<UploadPreview> {
  const scratch = new Scratch(scratchFolder, signal);
  try {
    const catalog = await buildCatalog(files, scratch, signal);
    const resolver = new PathResolver(catalog);
    claimDetachedParts(catalog);
    const exports = (await findExports(catalog, resolver, options)).map(
      ({ name, file, explanation, chatUnit }) => ({
        name,
        file,
        explanation,
        chatUnit,
      }),
    );
    const others = new Set(
      catalog.filter((entry) => !entry.isUnpacked && !isClaimed(entry) && !isSystemFile(entry.source.name)),
    );
    const tables: TablePreview[] = [];
    const exceptions = catalog.flatMap(({ source, missing = [] }) =>
      missing.map((problem) => refusal({ file: source.name }, problem)),
    );
    for (const entry of others) {
      if (entry.problem) exceptions.push(refusal({ file: entry.source.name }, entry.problem));
      else if (isImageList(entry.source.name)) exceptions.push(await readImageList(entry, resolver));
    }
    const progress = new Progress(catalog, { signal });
    for await (const found of findTables({ catalog, resolver, options, progress }, true)) {
      others.delete(found.entry);
      if ("problem" in found) {
        exceptions.unshift(refusal({ file: found.entry.source.name }, found.problem));
        tables.push(...found.otherwise.map(previewOf));
      } else {
        if (found.readAs === "table") exceptions.push(...earlyExceptions(found, resolver));
        if (tables.push({ ...previewOf(found), ...(await countRows?.(found)) }) >= TABLES) break;
      }
    }
    return {
      exports,
      tables,
      otherFiles: countByKind([...others]),
      exceptions: exceptions.slice(0, EXCEPTIONS),
    };
  } finally {
    await scratch.remove();
  }
}
