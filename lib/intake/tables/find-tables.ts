import { checkEncoding, decodeBytes, detectEncoding } from "../bytes/encoding";
import { readHead, type Source, watchSource } from "../bytes/source";
import { type CatalogEntry, isClaimed, isSystemFile } from "../catalog";
import { isEdrm, openEdrm } from "../exports/edrm";
import { startOf } from "../exports/found-export";
import { mapPurviewColumns } from "../exports/purview";
import { detectFormat, HEAD_BYTES } from "../files/formats";
import { type Problem, toProblem } from "../problems";
import type { Progress } from "../progress";
import { extensionOf } from "../strings";
import type { FileOptions, IntakeOptions } from "../types";
import { fieldNamedBy } from "./column-names";
import { depthOf, judgeCompany } from "./company";
import { openDelimited } from "./delimited";
import { openJson } from "./json";
import type { PathResolver } from "./paths";
import { planTable, type TablePlan } from "./plan-table";
import { isRow, type Table } from "./table";
import { openWorkbook } from "./xlsx";

const DELIMITED = ["dat", "csv", "tsv", "tab", "psv"];
const JSON_FILES = ["json", "jsonl", "ndjson"];
const WORKBOOKS = ["xlsx", "xlsm"];
/** Files that list documents come before those that may be among the documents listed. */
const ORDER = ["dat", "xml", "jsonl", "ndjson", "csv", "tsv", "tab", "psv", "json", ...WORKBOOKS, "txt", ""];

type FoundTable =
  | TablePlan
  | {
      entry: CatalogEntry;
      problem: Problem;
      /** When the options do not fit: how it would be read without them, so that the user can correct them again. */
      otherwise: TablePlan[];
    };

interface TableSearch {
  catalog: CatalogEntry[];
  resolver: PathResolver;
  options: IntakeOptions;
  progress: Progress;
}

export function optionsFor(file: string, { defaults, files }: IntakeOptions): FileOptions {
  const own = files && Object.hasOwn(files, file) ? files[file] : {};
  return { ...defaults, ...own, mapping: { ...defaults?.mapping, ...own.mapping } };
}

type OptionsOf = (file: string) => FileOptions;

export async function openTables(source: Source, optionsOf: OptionsOf): Promise<Table[]> {
  const head = await readHead(source, HEAD_BYTES);
  const format = detectFormat(source.name, head);
  const extension = extensionOf(source.name);
  if (format === "office" && WORKBOOKS.includes(extension)) {
    return openWorkbook(source, optionsOf);
  }
  if (format === "xml" && isEdrm(decodeBytes(head))) return [await openEdrm(source)];
  if (format !== "text" || extension === "xml") return [];
  const own = optionsOf(source.name);
  if (own.encoding) checkEncoding(own.encoding);
  const detected = await detectEncoding(source);
  const encoding = { ...detected, name: own.encoding?.toLowerCase() ?? detected.name };
  const isJson =
    JSON_FILES.includes(extension) ||
    (!DELIMITED.includes(extension) && /^\W{0,9}\{\s*"/.test(head.toString()));
  if (isJson) return [await openJson(source, encoding)];
  const table = await openDelimited(source, encoding, own);
  return [{ ...table, knownMapping: mapPurviewColumns(table.columns) }];
}

/** Excel's "Unicode text" and some vendors' load files end in .txt; their header gives them away. */
function isTableInDisguise({ table, mapping, isPlain }: TablePlan, isLoose: boolean): boolean {
  if (table.format === "edrm" || (isLoose && !isPlain)) return isPlain;
  const named = table.columns.filter(fieldNamedBy).length;
  const hasText = Boolean(mapping.textPath) || fieldNamedBy(mapping.text ?? "") === "text";
  return table.quote === "þ" || (named > 1 && hasText && (table.headerLine ?? 1) <= 3);
}

/** Beside a sheet that lists documents, a cover or a legend is neither a table of them nor a document. */
function withoutSideSheets(plans: TablePlan[], options: IntakeOptions): TablePlan[] {
  const isDoubtful = (plan: TablePlan): boolean => plan.questions.some(({ option }) => option === "readAs");
  const isAllDoubtful = plans.every(isDoubtful);
  if (plans.every(({ readAs }) => readAs !== "table")) return plans;
  return plans.map((plan) => {
    if (!isDoubtful(plan) || optionsFor(plan.table.file, options).readAs) return plan;
    return isAllDoubtful && plan.readAs === "table" ? plan : withReadAs(plan, "skip");
  });
}

function withReadAs(plan: TablePlan, readAs: TablePlan["readAs"]): TablePlan {
  const questions = plan.questions.map((asked) =>
    asked.option === "readAs" ? { ...asked, answer: readAs } : asked,
  );
  return { ...plan, readAs, questions };
}

/** Claims the natives that a load file names before any of them can be taken for a table. */
async function claimNatives({ table, mapping, entry }: TablePlan, resolver: PathResolver): Promise<void> {
  const index = table.columns.indexOf(mapping.nativePath ?? "");
  if (index === -1) return;
  for await (const batch of table.rows()) {
    for (const row of batch.filter(isRow)) {
      const native = resolver.resolve(row.cells[index]?.trim() ?? "", entry);
      if (native && native !== "outside") native.isClaimed = true;
    }
  }
}

function candidatesIn(files: CatalogEntry[], options: IntakeOptions): CatalogEntry[] {
  const texts = files.filter(({ source }) => ["txt", ""].includes(extensionOf(source.name)));
  // Among many text files, only those nearest the top can be a load file.
  const upperTexts = new Set(texts.sort((a, b) => depthOf(a) - depthOf(b)).slice(0, 20));
  const rank = ({ source }: CatalogEntry): number => ORDER.indexOf(extensionOf(source.name));
  return files
    .filter(
      (entry) =>
        (rank(entry) !== -1 && rank(entry) < ORDER.indexOf("txt")) ||
        upperTexts.has(entry) ||
        options.files?.[entry.source.name]?.readAs === "table",
    )
    .sort((a, b) => rank(a) - rank(b));
}

/**
 * Plans each file that could be a table. A caller that reads each table before asking for the next has by then
 * claimed its texts and natives; one that does not passes `claimsNatives`.
 */
export async function* findTables(search: TableSearch, claimsNatives = false): AsyncGenerator<FoundTable> {
  const { catalog, options, resolver, progress } = search;
  const files = catalog.filter(
    (entry) => !entry.isUnpacked && !entry.problem && !isSystemFile(entry.source.name),
  );
  const tableExtensions = [...DELIMITED, ...JSON_FILES, ...WORKBOOKS];
  const hasTableName = ({ source }: CatalogEntry): boolean =>
    tableExtensions.includes(extensionOf(source.name));
  const companyOf = judgeCompany(files, hasTableName);
  const candidates = candidatesIn(files, options);
  const lastNamed = candidates.findLastIndex(hasTableName);

  for (const [position, entry] of candidates.entries()) {
    if (isClaimed(entry)) continue;
    // Planning may scan the whole file, which is not yet progress.
    let isPlanned = false;
    const source = watchSource(entry.source, (bytes) => progress.reach(entry, isPlanned ? bytes : 0));
    const company = companyOf(entry);
    const isForced = options.files?.[source.name]?.readAs === "table";
    const isNamed = hasTableName(entry) || isForced;
    const planWith = async (optionsOf: OptionsOf): Promise<TablePlan[]> => {
      const tables = await openTables(source, optionsOf);
      return Promise.all(
        tables.map((table) => planTable(entry, table, optionsOf(table.file), { company, resolver })),
      );
    };
    let plans: TablePlan[];
    try {
      plans = await planWith((file) => optionsFor(file, options));
    } catch (error) {
      const problem = toProblem(error);
      // What cannot be opened as a table is left to be read, or flagged, as a document.
      const isMeant =
        isForced || problem.code === "bad_option" || company === "none" || extensionOf(source.name) === "dat";
      const isXml = extensionOf(source.name) === "xml" && isEdrm(await startOf(entry));
      if (!isXml && (!isNamed || !isMeant)) continue;
      const { delimiter, quote } = optionsFor(source.name, options);
      const otherwise =
        problem.code === "bad_option" ? await planWith(() => ({ delimiter, quote })).catch(() => []) : [];
      yield { entry, problem, otherwise };
      continue;
    }
    isPlanned = true;
    for (const plan of withoutSideSheets(plans, options)) {
      if (
        !isNamed &&
        !isTableInDisguise(
          plan,
          ["loose", "beside"].includes(company) && !optionsFor(source.name, options).readAs,
        )
      )
        continue;
      yield isNamed || optionsFor(source.name, options).readAs ? plan : withReadAs(plan, "table");
      const hasRivals = position < lastNamed;
      if (claimsNatives && hasRivals && plan.readAs === "table") await claimNatives(plan, resolver);
    }
  }
}
