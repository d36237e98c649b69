import { describeChatUnits } from "@/lib/intake/chat-units";
import { formatBytes, formatDate, formatInteger, formatQuantity } from "@/lib/text/format";
import { FATES, isSurveyed, type SharedContext } from "../../context";
import { leftAttachmentsOut, listScope, sumFate } from "../notes/scope";
import type { Block, Row, Section } from "../report";
import type { Subject } from "../subject";
import { FATE_LABELS } from "../fate-labels";
import { describePreparation } from "./preparation";
import { code, isolate, NOTHING, paragraph, withAside } from "../wording";

type Imports = SharedContext["imports"];

/** A folder may hold many thousands of files. The bundle lists them all. */
const MOST_SOURCES = 100;
const TALLIES = ["itemsRead", "loaded", "duplicates", "refused"] as const;

const EXCEPTION_EFFECTS: Record<string, string> = {
  refused: "Left out",
  warning: "Loaded, with a warning",
  duplicate: "Duplicate",
};

/** Most notices tell how a file was read. These have an effect of their own. */
const NOTICE_EFFECTS = new Map([
  ["date_order_guessed", "Loaded; the order of day and month was inferred"],
  ["ambiguous_dates", "Loaded; unclear dates were left blank"],
  ["family_members_left_out", "Attachments were left out"],
  ["skipped", "A file or sheet was left out"],
  ["unlisted_file", "Files that no row names were left out"],
  ["inline_images", "Not documents"],
  ["page_images", "Not documents"],
  ["not_a_document", "Not documents"],
]);

/** The other notices that leave every item loaded. Any that is not known here makes no such claim. */
const REMARKS =
  /_guessed$|^chat_by_|^(?:line_break_sign|missing_native|read_as_document|export_recognised|empty_file)$/;

function describeEffect(kind: string, cause: string): string {
  if (kind !== "notice") return EXCEPTION_EFFECTS[kind] ?? kind;
  return (
    NOTICE_EFFECTS.get(cause) ??
    (REMARKS.test(cause) ? "A remark; nothing was left out" : "A remark about a file")
  );
}

function tabulateImports(imports: Imports): Block {
  const rows: Row[] = imports.map((each) => ({
    cells: [
      each.readersVersion ? withAside(each.name, `File readers, version ${each.readersVersion}`) : each.name,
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

function listFates(imports: Imports): Row[] {
  const rows = FATES.flatMap((fate): Row[] => {
    const items = sumFate(imports, fate);
    return items > 0 ? [{ cells: [FATE_LABELS[fate], formatInteger(items)] }] : [];
  });
  const read = imports.reduce((sum, { itemsRead }) => sum + itemsRead, 0);
  return [...rows, { kind: "total", cells: ["Items read", formatInteger(read)] }];
}

function reconcile(context: SharedContext): Block {
  const { imports } = context;
  if (!isSurveyed(context)) {
    return paragraph(
      "Which items of the source files are in the population was not recorded for this count.",
    );
  }
  if (imports.every(({ fates, itemsRead }) => fates?.counted === itemsRead)) {
    return paragraph("Every item that was read from the source files is in the population.");
  }
  return {
    type: "table",
    caption: "What became of each item that was read from the source files.",
    columns: [
      { header: "Item", width: 8 },
      { header: "Items", width: 1, numeric: true },
    ],
    rows: imports.flatMap((each): Row[] => [{ kind: "group", cells: [each.name] }, ...listFates([each])]),
    note: "The download sources.csv gives this for each item, by its id.",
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
      rows: sources.slice(0, MOST_SOURCES).map(({ name, size, sha256, missing }) => ({
        cells: [
          missing
            ? [{ text: name }, { text: `${formatQuantity(missing, "item")} not counted`, tone: "strong" }]
            : name,
          formatBytes(size),
          sha256 ? code(sha256) : NOTHING,
        ],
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
      cells: [name, nameCause(cause), describeEffect(kind, cause), formatInteger(items)],
    })),
  );
  if (rows.length === 0) return paragraph("The imports raised no exceptions.");
  const columns = [
    { header: "Import", width: 2.4 },
    { header: "Cause", width: 2.4 },
    { header: "Effect", width: 4 },
    { header: "Times", width: 1, numeric: true },
  ];
  return { type: "table", caption: "Exceptions raised by the imports.", columns, rows };
}

export function populationSection(subject: Subject): Section {
  const { context, history } = subject;
  const scope = listScope(subject);
  const query = subject.record.confidential?.scopeQuery;
  const { topLevelOnly, populationSize, populationHash } = history.started.data;
  const { imports, matterDocuments } = context;
  const unit = imports.every(leftAttachmentsOut)
    ? "One top-level item: a message without its attachments, or a loose file"
    : topLevelOnly
      ? "One top-level item: a message with its attachments, or a loose file"
      : "One document: a message, an attachment or a loose file";
  const ofMatter =
    matterDocuments === undefined ? "" : `, of ${formatInteger(matterDocuments)} in the matter at the start`;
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
          ...(query ? [{ label: "Scope’s search", value: isolate(query) }] : []),
          {
            label: "Unit of counting",
            value: [unit, ...describeChatUnits(imports)].map((text) => ({ text })),
          },
          { label: "Final size", value: formatQuantity(populationSize, "document") + ofMatter },
          { label: "SHA-256 of its ids", value: code(populationHash) },
        ],
      },
      tabulateImports(imports),
      ...tabulateSources(imports),
      reconcile(context),
      tabulateExceptions(imports),
      ...describePreparation(subject),
    ],
  };
}
