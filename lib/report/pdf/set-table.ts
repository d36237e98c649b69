import {
  type Content,
  type Fact,
  rectangle,
  type Row,
  splitCaption,
  type TableBlock,
  toPassages,
} from "../model/report";
import { type Box, type Frame, keptWithNext, placeLine, rule, setLines, withSpace } from "./boxes";
import type { TextLine, TextStyle, Typesetter } from "./set-text";
import { applyTone, PAGE, STYLES } from "./styles";

const GUTTER = 8;
const LABEL_WIDTH = 120;
/** A row of more lines than this may run on to the next page. */
const UNBROKEN_LINES = 12;
/** A table of no more rows than this stays on one page. */
const UNBROKEN_ROWS = 10;

interface SetCell {
  lines: TextLine[];
  frame: Frame;
}

function setCell({ setText }: Typesetter, content: Content, style: TextStyle, frame: Frame): SetCell {
  const lines = toPassages(content).flatMap(({ text, tone }) =>
    setText(text, applyTone(style, tone), frame.width ?? PAGE.column),
  );
  return { lines, frame };
}

/** A box for each line of a row, with `padding` above the first and below the last. */
function stackCells(cells: SetCell[], leading: number, padding: number): Box[] {
  const depth = Math.max(1, ...cells.map(({ lines }) => lines.length));
  return Array.from({ length: depth }, (_, at) => {
    const top = at === 0 ? padding : 0;
    const isLast = at === depth - 1;
    return {
      height: top + leading + (isLast ? padding : 0),
      marks: cells.flatMap(({ lines, frame }) => (lines[at] ? [placeLine(lines[at], top, frame)] : [])),
      keepWithNext: !isLast && (depth <= UNBROKEN_LINES || at < 2),
    };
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
    last.keepWithNext = at < facts.length - 1 && (at === 0 || at === facts.length - 2);
    return lines;
  });
  return withSpace(10, boxes);
}

function frameColumns({ columns }: TableBlock): Frame[] {
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  const usable = PAGE.column - GUTTER * (columns.length - 1);
  let x = 0;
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
  const height = Math.max(...cells.map(({ lines }) => lines.length)) * style.leading + 9;
  const marks = cells.flatMap(({ lines, frame }) =>
    lines.map((line, at) => placeLine(line, height - 4 - (lines.length - at) * style.leading, frame)),
  );
  return { height, marks: [rule(0, "ink", 0.8), ...marks, rule(height, "ink", 0.4)], keepWithNext: true };
}

function setRow(typesetter: Typesetter, { cells, kind }: Row, frames: Frame[]): Box[] {
  if (kind === "group") {
    const cell = setCell(
      typesetter,
      cells[0],
      { ...STYLES.cell, weight: 600 },
      { x: 4, width: PAGE.column - 8 },
    );
    const lines = keptWithNext(stackCells([cell], STYLES.cell.leading, 3));
    for (const { marks, height } of lines) {
      marks.unshift({ type: "area", path: rectangle(0, 0.2, PAGE.column, height), colour: "wash" });
    }
    return lines;
  }
  const style = { ...STYLES.cell, weight: kind === "total" ? 600 : 400 };
  const set = cells.map((cell, at) =>
    setCell(typesetter, cell, { ...style, tabular: frames[at].align === "end" }, frames[at]),
  );
  const lines = stackCells(set, style.leading, 2.5);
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
  for (const [at, row] of rows.entries()) {
    const lines = setRow(typesetter, row, frames).map((box): Box => ({ ...box, continuation: header }));
    const last = lines.at(-1)!;
    const left = rows.length - 1 - at;
    last.marks.push(left === 0 ? rule(last.height, "ink", 0.8) : rule(last.height, "rule", 0.3));
    last.keepWithNext ||= left === 0 ? Boolean(note) : rows.length <= UNBROKEN_ROWS || at < 2 || left <= 2;
    yield lines;
  }
  if (note) yield withSpace(5, setLines(typesetter, note, STYLES.small));
}
