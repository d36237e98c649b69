import {
  type Content,
  type Fact,
  rectangle,
  type Row,
  splitCaption,
  type TableBlock,
  toPassages,
} from "../model/report";
import {
  bar,
  type Box,
  type Frame,
  keptWithNext,
  type Mark,
  placeLine,
  rule,
  setLines,
  withSpace,
} from "./boxes";
import type { TextLine, TextStyle, Typesetter } from "./set-text";
import { applyTone, PAGE, STYLES } from "./styles";

const GUTTER = 7;
const INSET = 3;
const QUOTE_INDENT = 6;
const LABEL_WIDTH = 120;
/** A row of more lines than this may run on to the next page. */
const UNBROKEN_LINES = 12;
/** A table, a group or a list of facts with no more rows than this stays on one page. */
const UNBROKEN_ROWS = 11;

/** A cell's lines, not yet told their height on the page. A quotation has a bar beside it. */
type SetCell = { line: TextLine; frame: Frame; isQuoted: boolean }[];

function setCell({ setText }: Typesetter, content: Content, style: TextStyle, outer: Frame): SetCell {
  const { x = 0, width = PAGE.column } = outer;
  const cell: SetCell = [];
  for (const { text, tone } of toPassages(content)) {
    const isQuoted = tone === "quoted";
    const frame: Frame = isQuoted
      ? { x: x + QUOTE_INDENT, width: width - QUOTE_INDENT, align: "auto" }
      : outer;
    for (const line of setText(text, applyTone(style, tone), frame.width ?? width))
      cell.push({ line, frame, isQuoted });
  }
  return cell;
}

function placeCell(cell: SetCell, top: number, leading: number, marks: Mark[]): void {
  for (const { line, frame, isQuoted } of cell) {
    if (isQuoted) marks.push(bar(frame.x! - QUOTE_INDENT, top, leading));
    marks.push(placeLine(line, top, frame));
    top += leading;
  }
}

/** A row as one box, painted cell by cell so that its text copies in order; a very deep one as several. */
function stackCells(cells: SetCell[], leading: number, padding: number): Box[] {
  const depth = cells.reduce((most, { length }) => Math.max(most, length), 1);
  const step = depth <= UNBROKEN_LINES ? depth : 3;
  const boxes: Box[] = [];
  for (let start = 0; start < depth; start += step) {
    const end = Math.min(depth, start + step);
    const top = start === 0 ? padding : 0;
    const marks: Mark[] = [];
    for (const cell of cells) placeCell(step === depth ? cell : cell.slice(start, end), top, leading, marks);
    boxes.push({ height: top + (end - start) * leading + (end === depth ? padding : 0), marks });
  }
  return boxes;
}

/** Whether row `at` of `count` stays with the next: a short run is whole, and a long one strands no row. */
function holdsOn(at: number, count: number): boolean {
  return at < count - 1 && (count <= UNBROKEN_ROWS || at < 2 || at >= count - 3);
}

/** The same for each row of a table, in which every group is a run of its own. */
function listHolds(rows: readonly Row[]): boolean[] {
  if (rows.length <= UNBROKEN_ROWS) return rows.map((_, at) => holdsOn(at, rows.length));
  const starts = [
    0,
    ...rows.flatMap(({ kind }, at) => (kind === "group" && at > 0 ? [at] : [])),
    rows.length,
  ];
  return starts.slice(1).flatMap((end, run) => {
    const count = end - starts[run];
    return Array.from({ length: count }, (_, at) => holdsOn(at, count));
  });
}

export function setFacts(typesetter: Typesetter, facts: readonly Fact[]): Box[] {
  const boxes = facts.flatMap(({ label, value }, at) => {
    const cells = [
      setCell(typesetter, label, applyTone(STYLES.fact, "muted"), { width: LABEL_WIDTH - GUTTER }),
      setCell(typesetter, value, STYLES.fact, { x: LABEL_WIDTH, width: PAGE.column - LABEL_WIDTH }),
    ];
    const lines = stackCells(cells, STYLES.fact.leading, 3.5);
    const last = lines.at(-1)!;
    if (at === 0) lines[0].marks.push(rule(0, "rule", 0.4));
    last.marks.push(rule(last.height, "rule", 0.4));
    last.keepWithNext = holdsOn(at, facts.length);
    return lines;
  });
  return withSpace(10, boxes);
}

function frameColumns({ columns }: TableBlock): Frame[] {
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  const usable = PAGE.column - 2 * INSET - GUTTER * (columns.length - 1);
  let x = INSET;
  return columns.map((column, at) => {
    const width = (usable * column.width) / total;
    // Text that follows right-aligned figures needs more air than the gutter gives.
    const indent = !column.numeric && columns[at - 1]?.numeric ? GUTTER / 2 : 0;
    const frame: Frame = { x: x + indent, width: width - indent, align: column.numeric ? "end" : "start" };
    x += width + GUTTER;
    return frame;
  });
}

function setHeader(typesetter: Typesetter, table: TableBlock, frames: Frame[]): Box {
  const style = { ...STYLES.cell, weight: 600, size: 7, leading: 9 };
  const cells = table.columns.map(({ header }, at) => setCell(typesetter, header, style, frames[at]));
  const height = Math.max(...cells.map(({ length }) => length)) * style.leading + 9;
  const marks: Mark[] = [];
  for (const cell of cells) placeCell(cell, height - 4 - cell.length * style.leading, style.leading, marks);
  return { height, marks: [rule(0, "ink", 0.8), ...marks, rule(height, "ink", 0.4)], keepWithNext: true };
}

function setRow(typesetter: Typesetter, { cells, kind }: Row, frames: Frame[]): Box[] {
  if (kind === "group") {
    const cell = setCell(
      typesetter,
      cells[0],
      { ...STYLES.cell, weight: 600 },
      { x: INSET, width: PAGE.column - 2 * INSET },
    );
    const lines = keptWithNext(stackCells([cell], STYLES.cell.leading, 3));
    for (const { marks, height } of lines) {
      marks.unshift({ type: "area", path: rectangle(0, 0.2, PAGE.column, height), colour: "wash" });
    }
    return lines;
  }
  const set = cells.map((cell, at) => {
    const style = frames[at].align === "end" ? STYLES.figureCell : STYLES.cell;
    return setCell(typesetter, cell, kind === "total" ? applyTone(style, "strong") : style, frames[at]);
  });
  const lines = stackCells(set, STYLES.cell.leading, 2.5);
  if (kind === "total") lines[0].marks.push(rule(0, "ink", 0.4));
  return lines;
}

/** A caption such as "Table 2. Rounds", with its number in bold. */
export function setCaption(typesetter: Typesetter, caption: string): Box[] {
  const { number, text } = splitCaption(caption);
  const [lead] = typesetter.setText(number, applyTone(STYLES.caption, "strong"), PAGE.column);
  const boxes = setLines(typesetter, text, STYLES.caption, { x: lead.width + 3, align: "start" });
  boxes[0].marks.unshift(placeLine(lead, 0));
  return boxes;
}

/** Yields a row at a time, since the list of drawn documents may be very long. */
export function* setTable(typesetter: Typesetter, table: TableBlock): Generator<Box[]> {
  const frames = frameColumns(table);
  const header = setHeader(typesetter, table, frames);
  yield [
    ...withSpace(14, keptWithNext(setCaption(typesetter, table.caption))),
    { ...header, spaceBefore: 4 },
  ];

  const { rows, note } = table;
  const [continued] = setCaption(typesetter, `${splitCaption(table.caption).number} Continued.`);
  const continuation = [continued, { ...header, spaceBefore: 4 }];
  const holds = listHolds(rows);
  for (const [at, row] of rows.entries()) {
    const lines = setRow(typesetter, row, frames);
    for (const box of lines) box.continuation = continuation;
    const last = lines.at(-1)!;
    const isLast = at === rows.length - 1;
    last.marks.push(isLast ? rule(last.height, "ink", 0.8) : rule(last.height, "rule", 0.3));
    last.keepWithNext ||= isLast ? Boolean(note) : holds[at];
    yield lines;
  }
  if (note) yield withSpace(5, setLines(typesetter, note, STYLES.small));
}
