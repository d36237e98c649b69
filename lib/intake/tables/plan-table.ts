import { CODE_PAGES } from "../bytes/code-pages";
import type { CatalogEntry } from "../catalog";
import type { DateOrder, FileOptions, Mapping, Question } from "../types";
import { fieldNamedBy, normalName } from "./column-names";
import type { Company } from "./company";
import { type DateEvidence, findDateOrder } from "./date-order";
import { mapColumns } from "./mapping";
import type { PathResolver } from "./paths";
import { firstRows, isRow, type Row, type RowBatch, type Table } from "./table";

/** How one table will be read. The preview shows it and the import follows it, so the two cannot differ. */
export interface TableReading {
  table: Table;
  sample: RowBatch;
  readAs: NonNullable<FileOptions["readAs"]>;
  /** What the user has said about it. */
  chosen: FileOptions;
  mapping: Mapping;
  dateOrder: DateOrder | null;
  /** Some dates can only be month first and others only day first. */
  hasMixedDates: boolean;
  lineBreakSign: boolean;
  questions: Question[];
}

export interface TablePlan extends TableReading {
  entry: CatalogEntry;
  /** Its columns, and what else the upload holds, leave no doubt that it lists documents. */
  isPlain: boolean;
}

interface Surroundings {
  company: Company;
  resolver: PathResolver;
}

const SAMPLE_ROWS = 200;
/** Names that review platforms give, and that nobody's own spreadsheet has. */
const LEGAL_ID = /control|ctrl|bates|beg(doc|no)|prodbeg|^doc(ument)?id$/;
const LEGAL_TEXT = /^(extracted|ocr|full|doc(ument)?)text$/;

/** Whether it is plainly a load file, wherever it lies. */
function isLoadFile(
  { entry, table, mapping }: Pick<TablePlan, "entry" | "table" | "mapping">,
  rows: Row[],
  resolver: PathResolver,
): boolean {
  if (table.quote === "þ" || table.knownMapping || (table.format === "dat" && mapping.id)) return true;
  const [id, text] = [normalName(mapping.id ?? ""), normalName(mapping.text ?? "")];
  const valuesOf = (column?: string | null): string[] =>
    rows.map(({ cells }) => cells[table.columns.indexOf(column ?? "\0")]?.trim() ?? "");
  const leadsToFiles = (column?: string | null): boolean =>
    valuesOf(column).some((path) => resolver.resolve(path, entry));
  if (LEGAL_TEXT.test(text) || fieldNamedBy(mapping.textPath ?? "") || leadsToFiles(mapping.textPath))
    return true;
  if (!LEGAL_ID.test(id)) return Boolean(id) && leadsToFiles(mapping.nativePath);
  const hasNamesakes = valuesOf(mapping.id).some((value) => resolver.namedAfter(value).length > 0);
  return fieldNamedBy(text) === "text" || Boolean(mapping.nativePath) || hasNamesakes;
}

/** Whether its columns say that its rows are documents, and not a ledger or a log that someone kept. */
function listsDocuments(table: Table, mapping: Mapping, company: Company): boolean {
  if (company === "loose") return false;
  if (company === "beside") return Boolean(mapping.id) && normalName(mapping.text ?? "") === "text";
  const hasText = fieldNamedBy(mapping.text ?? "") === "text";
  if (table.format === "jsonl" && company !== "documents") return true;
  const isUnmistakable = hasText && /text|body/i.test(mapping.text ?? "");
  return Boolean(mapping.textPath || isUnmistakable || (mapping.id && (hasText || mapping.nativePath)));
}

function dateQuestion({ example }: DateEvidence, answer: DateOrder | null): Question {
  return {
    option: "dateOrder",
    prompt: example ? `Is ${example} month first or day first?` : "Are the dates month first or day first?",
    choices: [
      { value: "mdy", label: "Month first" },
      { value: "dmy", label: "Day first" },
    ],
    answer,
  };
}

function encodingQuestion(answer: string): Question {
  return {
    option: "encoding",
    prompt: "The file does not say how it is encoded. Do the accents and signs in the preview look right?",
    choices: [...new Set([answer, ...CODE_PAGES, "utf-8"])].map((name) => ({ value: name, label: name })),
    answer,
  };
}

function lineBreakQuestion(answer: boolean): Question {
  return {
    option: "lineBreakSign",
    prompt: "What does ® mean in this file?",
    choices: [
      { value: true, label: "A line break" },
      { value: false, label: "The registered sign" },
    ],
    answer,
  };
}

function readAsQuestion(answer: string): Question {
  return {
    option: "readAs",
    prompt: "Is each row a document, or is the whole file one document?",
    choices: [
      { value: "table", label: "Each row is a document" },
      { value: "document", label: "The file is one document" },
      { value: "skip", label: "Leave the file out" },
    ],
    answer,
  };
}

/** The user's choices, and what the format says of the fields and columns that they leave. */
function withKnown({ knownMapping = {} }: Table, chosen: Mapping = {}): Mapping {
  const taken = Object.values(chosen);
  return {
    ...Object.fromEntries(Object.entries(knownMapping).filter(([, column]) => !taken.includes(column))),
    ...chosen,
  };
}

/** How the cells are to be understood, whatever the rows stand for. */
export async function planReading(
  table: Table,
  rows: Row[],
  options: FileOptions,
  dateColumn: string | null | undefined,
): Promise<Pick<TableReading, "dateOrder" | "hasMixedDates" | "lineBreakSign" | "questions">> {
  const questions: Question[] = [];
  if (table.encoding && !table.isEncodingCertain) questions.push(encodingQuestion(table.encoding));

  // A writer that keeps real line breaks in its cells has no need of a sign for them.
  const holds = (sign: string): boolean => rows.some((row) => row.cells.some((cell) => cell.includes(sign)));
  const lineBreakSign = options.lineBreakSign ?? (table.format === "dat" && !holds("\n"));
  if (table.format === "dat" && holds("®")) questions.push(lineBreakQuestion(lineBreakSign));

  const dates = dateColumn ? await findDateOrder(table, rows, dateColumn) : null;
  const dateOrder = options.dateOrder ?? dates?.order ?? null;
  if (dates && (dates.isConflicting || dates.example)) questions.push(dateQuestion(dates, dateOrder));

  return { dateOrder, hasMixedDates: dates?.isConflicting ?? false, lineBreakSign, questions };
}

export async function planTable(
  entry: CatalogEntry,
  table: Table,
  options: FileOptions,
  { company, resolver }: Surroundings,
): Promise<TablePlan> {
  const sample = await firstRows(table.rows(), SAMPLE_ROWS);
  const rows = sample.filter(isRow);

  const mapping = mapColumns(table, rows, withKnown(table, options.mapping));

  const isPlain =
    isLoadFile({ entry, table, mapping }, rows, resolver) || listsDocuments(table, mapping, company);
  const isChosen = Object.keys(options.mapping ?? {}).length > 0;
  // Figures with charts or files inside are someone's own work, even when they come alone.
  const isBare = company === "none" && !table.besidesRows?.length;
  const fitsCompany = isBare || ((company === "none" || company === "tables") && Boolean(mapping.text));
  const readAs = options.readAs ?? (isPlain || isChosen || fitsCompany ? "table" : "document");
  const reading = await planReading(table, rows, options, readAs === "table" ? mapping.date : null);
  const questions = [
    ...(!isPlain || readAs !== "table" ? [readAsQuestion(readAs)] : []),
    ...reading.questions,
  ];
  return { ...reading, entry, table, sample, readAs, chosen: options, mapping, isPlain, questions };
}
