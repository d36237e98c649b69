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
  chosenMapping: Mapping;
  mapping: Mapping;
  dateOrder: DateOrder | null;
  lineBreakSign: boolean;
  questions: Question[];
}

const SAMPLE_ROWS = 200;

/** Whether its columns say that its rows are documents, and not a ledger that someone kept. */
function listsDocuments(table: Table, mapping: Mapping): boolean {
  if (table.format === "dat" || table.format === "jsonl") return true;
  const hasText = fieldNamedBy(mapping.text ?? "") === "text";
  return Boolean(mapping.textPath || (mapping.id && (hasText || mapping.nativePath)));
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
  isAmongLooseFiles: boolean,
): Promise<TablePlan> {
  const sample = await firstRows(table.rows(), SAMPLE_ROWS);
  const rows = sample.filter(isRow);
  const chosenMapping = options.mapping ?? {};
  const mapping = mapColumns(table, rows, chosenMapping);
  const questions: Question[] = [];

  const isPlain = listsDocuments(table, mapping);
  const isChosen = Object.keys(chosenMapping).length > 0;
  const readAs = options.readAs ?? (isPlain || isChosen || !isAmongLooseFiles ? "table" : "document");
  if (!isPlain || readAs !== "table") questions.push(readAsQuestion(readAs));
  if (table.encoding && !table.isEncodingCertain) questions.push(encodingQuestion(table.encoding));

  // A writer that keeps real line breaks in its cells has no need of a sign for them.
  const holds = (sign: string): boolean => rows.some((row) => row.cells.some((cell) => cell.includes(sign)));
  const lineBreakSign = options.lineBreakSign ?? (table.format === "dat" && !holds("\n"));
  if (table.format === "dat" && holds("®")) questions.push(lineBreakQuestion(lineBreakSign));

  const dates = mapping.date && readAs === "table" ? await findDateOrder(table, rows, mapping.date) : null;
  const dateOrder = options.dateOrder ?? dates?.order ?? null;
  if (dates && (dates.isConflicting || dates.example)) questions.push(dateQuestion(dates, dateOrder));

  return { entry, table, sample, readAs, chosenMapping, mapping, dateOrder, lineBreakSign, questions };
}
