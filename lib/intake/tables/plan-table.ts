import { CODE_PAGES } from "../bytes/code-pages";
import type { CatalogEntry } from "../catalog";
import type { DateOrder, FileOptions, Mapping, Question } from "../types";
import { fieldNamedBy } from "./column-names";
import { type DateEvidence, findDateOrder } from "./date-order";
import { mapColumns } from "./mapping";
import { firstRows, isRow, type RowBatch, type Table } from "./table";

/** How one table will be read. The preview shows it and the import follows it, so the two cannot differ. */
export interface TablePlan {
  entry: CatalogEntry;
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

/** What else the upload holds, which says whether a spreadsheet is likelier a list of documents or one of them. */
type Company = "none" | "tables" | "documents";

const SAMPLE_ROWS = 200;

/** Whether its columns say that its rows are documents, and not a ledger that someone kept. */
function listsDocuments(table: Table, mapping: Mapping): boolean {
  if (table.quote === "þ" || table.format === "jsonl" || (table.format === "dat" && mapping.id)) return true;
  const hasText = fieldNamedBy(mapping.text ?? "") === "text";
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

export async function planTable(
  entry: CatalogEntry,
  table: Table,
  options: FileOptions,
  company: Company,
): Promise<TablePlan> {
  const sample = await firstRows(table.rows(), SAMPLE_ROWS);
  const rows = sample.filter(isRow);

  const mapping = mapColumns(table, rows, options.mapping ?? {});
  const questions: Question[] = [];

  const isPlain = listsDocuments(table, mapping);
  const isChosen = Object.keys(options.mapping ?? {}).length > 0;
  const fitsCompany = company === "none" || (company === "tables" && Boolean(mapping.text));
  const readAs = options.readAs ?? (isPlain || isChosen || fitsCompany ? "table" : "document");
  if (!isPlain || readAs !== "table") questions.push(readAsQuestion(readAs));
  if (table.encoding && !table.isEncodingCertain) questions.push(encodingQuestion(table.encoding));

  // A writer that keeps real line breaks in its cells has no need of a sign for them.
  const holds = (sign: string): boolean => rows.some((row) => row.cells.some((cell) => cell.includes(sign)));
  const lineBreakSign = options.lineBreakSign ?? (table.format === "dat" && !holds("\n"));
  if (table.format === "dat" && holds("®")) questions.push(lineBreakQuestion(lineBreakSign));

  const dates = mapping.date && readAs === "table" ? await findDateOrder(table, rows, mapping.date) : null;
  const dateOrder = options.dateOrder ?? dates?.order ?? null;
  if (dates && (dates.isConflicting || dates.example)) questions.push(dateQuestion(dates, dateOrder));

  return {
    entry,
    table,
    sample,
    readAs,
    chosen: options,
    mapping,
    dateOrder,
    hasMixedDates: dates?.isConflicting ?? false,
    lineBreakSign,
    questions,
  };
}
