import { formatBytes, formatDate, formatInteger, formatQuantity } from "@/lib/text/format";
import type { SharedContext } from "../../context";
import type { Block, Row, Section } from "../report";
import type { Subject } from "../subject";
import { code, isolate, NOTHING, paragraph } from "../wording";

type Imports = SharedContext["imports"];

/** A folder may hold many thousands of files. The bundle lists them all. */
const MOST_SOURCES = 100;
const TALLIES = ["itemsRead", "loaded", "duplicates", "refused"] as const;

const EXCEPTION_EFFECTS: Record<string, string> = {
  refused: "Left out",
  warning: "Loaded, with a warning",
  duplicate: "Duplicate",
  notice: "Not a document",
};

function tabulateImports(imports: Imports): Block {
  const rows: Row[] = imports.map((each) => ({
    cells: [
      each.name,
      each.finishedAt ? formatDate(each.finishedAt) : NOTHING,
      ...TALLIES.map((tally) => formatInteger(each[tally])),
    ],
  }));
  const totals = TALLIES.map((tally) => formatInteger(imports.reduce((sum, each) => sum + each[tally], 0)));
  if (imports.length > 1) rows.push({ kind: "total", cells: ["All imports", "", ...totals] });
  return {
    type: "table",
    caption: "Imports from which the population was taken.",
    columns: [
      { header: "Import", width: 3.4 },
      { header: "Date", width: 1.3 },
      ...["Items read", "Loaded", "Duplicates", "Refused"].map((header) => ({
        header,
        width: 1,
        numeric: true,
      })),
    ],
    rows,
    note: "Each item that was read is loaded, a duplicate or refused. The scope then chooses among the documents.",
  };
}

function tabulateSources(imports: Imports): Block[] {
  const sources = imports.flatMap((each) => each.sources);
  if (sources.length === 0) return [];
  const more = sources.length - MOST_SOURCES;
  return [
    {
      type: "table",
      caption: "Source files.",
      columns: [
        { header: "File", width: 116 },
        { header: "Size", width: 44, numeric: true },
        { header: "SHA-256", width: 280 },
      ],
      rows: sources.slice(0, MOST_SOURCES).map(({ name, size, sha256 }) => ({
        cells: [name, formatBytes(size), sha256 ? code(sha256) : NOTHING],
      })),
      note:
        more > 0
          ? `The bundle’s context.json lists these and ${formatQuantity(more, "more file")}.`
          : undefined,
    },
  ];
}

function nameCause(cause: string): string {
  return cause
    .replace(/[-_]/g, " ")
    .replace(/\b(?:json|pdf|csv|pst)\b|^./g, (letters) => letters.toUpperCase());
}

function tabulateExceptions(imports: Imports): Block {
  const rows = imports.flatMap(({ name, exceptions }) =>
    exceptions.map(({ kind, code: cause, items }) => ({
      cells: [name, nameCause(cause), EXCEPTION_EFFECTS[kind] ?? kind, formatInteger(items)],
    })),
  );
  if (rows.length === 0) return paragraph("The imports raised no exceptions.");
  const columns = [
    { header: "Import", width: 3 },
    { header: "Cause", width: 3 },
    { header: "Effect", width: 2.4 },
    { header: "Items", width: 1, numeric: true },
  ];
  return { type: "table", caption: "Exceptions raised by the imports.", columns, rows };
}

export function populationSection({ record, history }: Subject): Section {
  const { scope, topLevelOnly, populationSize, populationHash } = history.started.data;
  const { imports } = record.context;
  const unit = topLevelOnly
    ? "One top-level item: a message with its attachments, or a loose file"
    : "One document: a message, an attachment or a loose file";
  return {
    id: "population",
    title: "Population",
    blocks: [
      paragraph(
        `The population was frozen at the start, at ${formatQuantity(populationSize, "document")}.`,
        "The finding says nothing about documents outside it, such as those that an import refused.",
      ),
      {
        type: "facts",
        facts: [
          {
            label: "Scope",
            value: scope.length > 0 ? scope.map((text) => ({ text: isolate(text) })) : "The whole matter",
          },
          { label: "Unit of counting", value: unit },
          { label: "Final size", value: formatQuantity(populationSize, "document") },
          { label: "SHA-256 of its ids", value: code(populationHash) },
        ],
      },
      tabulateImports(imports),
      ...tabulateSources(imports),
      tabulateExceptions(imports),
    ],
  };
}
