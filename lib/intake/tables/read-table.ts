import { hashSource } from "../bytes/source";
import { hashContent } from "../content-hash";
import { checkText } from "../files/check-text";
import { nativeOf } from "../files/formats";
import { LIMITS } from "../limits";
import { notice, type Problem, refusal, toProblem, warning } from "../problems";
import { fitText, type Reading, uniqueId } from "../reading";
import { baseName, cleanLine, isBlank, shorten } from "../strings";
import { type Field, FIELDS, type IntakeDocument, type IntakeItem } from "../types";
import { fieldNamedBy, normalName } from "./column-names";
import { Families, type FamilyCells, familyValue } from "./families";
import { looksLikeTextPath, mapColumns } from "./mapping";
import type { TablePlan } from "./plan-table";
import { findRangeColumns, type RangeColumns } from "./ranges";
import { type DateColumn, findDateColumns, readRowDate } from "./row-date";
import { ONLY_PAGES, readRowText, RowFileFinder, type RowFiles } from "./row-files";
import { isRow, type Row } from "./table";
import { tableNotices } from "./table-notices";

const NO_TEXT: Problem = {
  code: "no_text",
  reason: "The row has no text. Check which column is mapped to the text.",
};

/** Columns that may hold the number of a document's first page, and not that of its family's. */
const FIRST_PAGE = /^(?!.*(att|family|parent|group|end))(?=.*(bates|beg|start|first|imagekey|control))/;

/** Turns the rows of one table into documents. */
class RowReader {
  private positions = {} as Record<Field, number>;
  private metadataPositions: number[] = [];
  private dateColumns: DateColumn[] = [];
  /** Of ENDATTACH, when the family column is BEGATTACH. */
  private endPosition: number | null = null;
  private rangeColumns: RangeColumns = { first: -1, last: -1 };
  private firstPagePositions: number[] = [];
  private knownColumns = 0;
  private rows = 0;
  private readonly families: Families;
  readonly finder: RowFileFinder;

  constructor(
    private readonly plan: TablePlan,
    private readonly reading: Reading,
  ) {
    this.locateColumns();
    this.finder = new RowFileFinder(plan, reading);
    const sample = plan.sample.filter(isRow).map((row) => this.familyCells(row, this.cell(row, "id")));
    this.families = new Families(sample, reading.ids);
  }

  /** Again whenever JSON brings new keys, since the first records may lack a field that later ones have. */
  locateColumns(): void {
    const { table, sample, chosen } = this.plan;
    const { columns } = table;
    if (columns.length === this.knownColumns) return;
    const mapping = this.knownColumns
      ? mapColumns(table, sample.filter(isRow), chosen.mapping ?? {})
      : this.plan.mapping;
    this.knownColumns = columns.length;
    for (const field of FIELDS) this.positions[field] = columns.indexOf(mapping[field] ?? "\0");
    // The vendor's hash and paths are how people find a document in their own platform, so they stay.
    const kept = [this.positions.hash, this.positions.nativePath];
    const mapped = Object.values(this.positions).filter((position) => !kept.includes(position));
    this.metadataPositions = [...columns.keys()].filter((position) => !mapped.includes(position));
    this.endPosition = /attach/i.test(mapping.familyId ?? "")
      ? columns.findIndex((column) => /end.*attach|attach.*end/i.test(column))
      : null;
    this.rangeColumns = findRangeColumns(columns);
    this.firstPagePositions = [...columns.keys()].filter((at) => FIRST_PAGE.test(normalName(columns[at])));
    this.dateColumns = findDateColumns(this.plan, mapping.date);
  }

  private cell(row: Row, field: Field): string {
    return row.cells[this.positions[field]]?.trim() ?? "";
  }

  private withLineBreaks(cell: string): string {
    return this.plan.lineBreakSign ? cell.replaceAll("®", "\n") : cell;
  }

  private familyCells(row: Row, id: string): FamilyCells {
    const [family, parent] = [this.cell(row, "familyId"), this.cell(row, "parentId")].map(familyValue);
    const lastAttachment = this.endPosition === null ? null : (row.cells[this.endPosition]?.trim() ?? "");
    return { id, family, parent, lastAttachment };
  }

  /** Also of a row that is then refused, which has an exception of its own. */
  private noteRanges(row: Row, { id, family, parent, lastAttachment }: FamilyCells): void {
    const { ranges } = this.reading;
    const { file } = this.plan.table;
    const [first = "", last = ""] = [
      row.cells[this.rangeColumns.first],
      row.cells[this.rangeColumns.last],
    ].map((cell) => cell?.trim());
    if (first && first !== id) ranges.hold(file, first, last);
    ranges.hold(file, id, first && first !== id ? "" : last);
    if (parent) ranges.expect(file, parent);
    // Where pages are numbered and rows give only their first, a range's other numbers may be pages.
    const hasPagesUnsaid = this.rangeColumns.first !== -1 && this.rangeColumns.last === -1;
    if (lastAttachment !== null) ranges.expect(file, family, hasPagesUnsaid ? "" : lastAttachment);
  }

  private checkId(id: string, line: number): Problem | null {
    if (id === "") {
      const column = this.plan.table.columns[this.positions.id];
      return {
        code: "missing_id",
        reason: `The row has no id in "${column}". Give it one, or map another column.`,
      };
    }
    if (id.length > LIMITS.idCharacters) {
      return {
        code: "too_large",
        reason: `The id is longer than ${LIMITS.idCharacters} characters. Map another column to the id.`,
      };
    }
    const firstLine = this.reading.ids.add(id, line);
    if (firstLine === null) return null;
    return {
      code: "duplicate_id",
      reason: `The id "${id}" occurs twice in the upload. The first (line ${firstLine} of its file) was loaded. Give this row an id of its own.`,
    };
  }

  private readMetadata(row: Row): Record<string, string> {
    const { columns } = this.plan.table;
    const entries: [string, string][] = [];
    for (const position of this.metadataPositions) {
      const value = this.withLineBreaks(row.cells[position] ?? "").trim();
      if (value) entries.push([columns[position], value]);
    }
    return Object.fromEntries(entries);
  }

  /** A table that is no load file and has no text column is read as it would be printed. */
  private ownText(row: Row): string {
    const { text, textPath, nativePath, id } = this.positions;
    const { columns, format } = this.plan.table;
    if (
      Math.max(text, textPath, nativePath) !== -1 ||
      format === "dat" ||
      this.plan.chosen.mapping?.text === null
    ) {
      return this.withLineBreaks(row.cells[text] ?? "");
    }
    const lines = row.cells.map((cell, index) =>
      index === id || isBlank(cell) ? "" : `${columns[index]}: ${cell.trim()}`,
    );
    return lines.filter(Boolean).join("\n");
  }

  /** What tells this row from others with the same text. A vendor's hash may be wrong, so it never joins rows. */
  private async hashExtras(row: Row, id: string, hasText: boolean, { native }: RowFiles): Promise<string[]> {
    const vendorHash = this.cell(row, "hash").toLowerCase();
    if (hasText && (vendorHash || !native)) return vendorHash ? [vendorHash] : [];
    const nativeHash = native?.source.size
      ? await hashSource(native.source).catch((error) => void toProblem(error))
      : null;
    return nativeHash ? [nativeHash] : [id, ...row.cells];
  }

  async read(row: Row): Promise<IntakeItem[]> {
    const { file, columns } = this.plan.table;
    const { line } = row;
    const idIsGenerated = this.positions.id === -1;
    const id = idIsGenerated ? uniqueId(`${file}#${++this.rows}`, this.reading) : this.cell(row, "id");
    let text = this.ownText(row);
    let textPath = this.cell(row, "textPath");
    // Some platforms put short texts in the column itself and only long ones in files.
    if (
      textPath &&
      fieldNamedBy(columns[this.positions.textPath]) === "text" &&
      /\s/.test(textPath) &&
      !looksLikeTextPath(textPath)
    ) {
      [text, textPath] = [text || this.withLineBreaks(textPath), ""];
    }
    const files = this.finder.find({ id, textPath, nativePath: this.cell(row, "nativePath") });
    const familyCells = this.familyCells(row, id);
    if (!idIsGenerated) this.noteRanges(row, familyCells);
    const { pages } = this.reading;
    const listed = pages.isEmpty
      ? undefined
      : pages.take([id, ...this.firstPagePositions.map((at) => row.cells[at] ?? "")]);
    const idProblem = idIsGenerated ? null : this.checkId(id, line);
    if (idProblem) return [refusal({ file, line, id: shorten(id, 100) || null }, idProblem)];

    const kinship = this.families.place(familyCells);
    if (this.reading.topLevelOnly && !kinship.isTopLevel) {
      this.reading.passedOver.familyMembers++;
      return [];
    }

    const problems: Problem[] = [];
    let warnings: Problem[] = [];
    const isPrinted = this.positions.text === -1 && Boolean(files.text ?? files.native);
    if (isBlank(text) || isPrinted) {
      const found = await readRowText(
        files,
        this.positions.familyId !== -1 || this.positions.parentId !== -1,
        this.reading,
      );
      [text, warnings] = [found.text, found.warnings ?? []];
      problems.push(...found.problems);
    }
    const hasText = !isBlank(text);
    if (!hasText && problems.length === 0)
      problems.push(files.nativeProblem ?? (listed ? ONLY_PAGES : NO_TEXT));
    const fitted = fitText(hasText ? text : "");
    if (fitted.flag) problems.push(fitted.flag);
    const flag = hasText ? fitted.flag : problems[0];
    if (files.nativeProblem && this.finder.hasNatives && flag !== files.nativeProblem)
      problems.push(files.nativeProblem);
    problems.push(...warnings, ...checkText(text));
    if (row.doubt) problems.push(row.doubt);
    const images = listed && (await pages.read(listed));
    if (images) problems.push(...images.problems);

    const { date, unread, problem } = readRowDate(row, this.dateColumns, this.plan);
    if (problem) problems.push(problem);
    const metadata = Object.assign(this.readMetadata(row), unread);
    const header = (field: Field): string | null => cleanLine(this.cell(row, field));
    const people = (field: Field): string | null => cleanLine(this.withLineBreaks(this.cell(row, field)));
    const headers = {
      subject: header("subject"),
      from: header("from"),
      to: people("to"),
      cc: people("cc"),
      bcc: people("bcc"),
      date,
    };
    const native = files.native && nativeOf(files.native.source);
    const document: IntakeDocument = {
      id,
      text: fitted.text,
      idIsGenerated,
      kind: kinship.isTopLevel ? "row" : "attachment",
      ...headers,
      custodian: header("custodian"),
      fileName: header("fileName") ?? (native && baseName(native.name)),
      ...kinship,
      metadata,
      contentHash: hashContent(text, headers, await this.hashExtras(row, id, hasText, files)),
      flag,
      native,
      ...(images && { pages: images.pages }),
      source: { file, line },
    };
    return [
      { type: "document", document },
      ...problems.map((problem) => warning({ file, line, id }, problem)),
    ];
  }
}

export async function* readTable(plan: TablePlan, reading: Reading): AsyncGenerator<IntakeItem> {
  const { file } = plan.table;
  const reader = new RowReader(plan, reading);
  yield* tableNotices(plan, reader.finder.hasNatives);
  for (const path of plan.table.pages ?? []) {
    const page = reading.resolver.resolve(path, plan.entry);
    if (page && page !== "outside") page.isClaimed = true;
  }
  let line = 0;
  try {
    for await (const batch of plan.table.rows()) {
      reader.locateColumns();
      for (const row of batch) {
        line = row.line;
        if (!isRow(row)) yield (row.isItem ? refusal : notice)({ file, line }, row.problem);
        else for (const item of await reader.read(row)) yield item;
      }
    }
  } catch (error) {
    const { code, reason } = toProblem(error);
    yield refusal(
      { file, line },
      {
        code,
        reason: `Nothing after line ${line} could be read, and rows before it may be damaged. ${reason}`,
      },
    );
  }
}
