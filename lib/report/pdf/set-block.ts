import { type Block, type Drawing, type LeadBlock, rectangle, type Section } from "../model/report";
import {
  ALIGNMENTS,
  bar,
  type Box,
  keptWithNext,
  type Mark,
  placeLine,
  rule,
  setLines,
  withSpace,
} from "./boxes";
import { setCaption, setFacts, setTable } from "./set-table";
import type { Typesetter } from "./set-text";
import { applyTone, PAGE, STYLES } from "./styles";

type Figures = Extract<Block, { type: "figures" }>["figures"];

const HANGING_WIDTH = 30;

function setFigures({ setText }: Typesetter, figures: Figures): Box {
  const columns = figures.map(({ label, value, detail }) => [
    setText(label, STYLES.small, Infinity)[0],
    setText(value, STYLES.figure, Infinity)[0],
    setText(detail, STYLES.small, Infinity)[0],
  ]);
  const widths = columns.map((lines) => Math.max(...lines.map(({ width }) => width)));
  const gap = (PAGE.column - widths.reduce((sum, width) => sum + width, 0)) / figures.length;
  let x = 0;
  const marks = columns.flatMap((lines, at) => {
    const placed = lines.map((line, row) => placeLine(line, [9, 20, 42][row], { x }));
    x += widths[at] + gap;
    return placed;
  });
  return { height: 61, spaceBefore: 14, marks: [rule(0, "rule", 0.4), ...marks, rule(61, "rule", 0.4)] };
}

function setDrawing({ setText }: Typesetter, { height, shapes }: Drawing): Box {
  const marks = shapes.map((shape): Mark => {
    if (shape.type !== "label") return shape;
    const { strong, colour = strong ? "ink" : "muted" } = shape;
    const style = { ...STYLES.margin, weight: strong ? 600 : 400, colour };
    const [line] = setText(shape.text, style, Infinity);
    const x = shape.x - line.width * ALIGNMENTS[shape.anchor];
    return { type: "text", line, x, y: shape.y };
  });
  return { height, marks, spaceBefore: 16, keepWithNext: true };
}

function setQuotation(typesetter: Typesetter, caption: string, text: string): Box[] {
  const lines = setLines(typesetter, text, STYLES.quotation, { x: 12, width: PAGE.column - 24 });
  for (const { marks, height } of lines) marks.push(bar(0, 0, height));
  const label = setLines(typesetter, caption, applyTone(STYLES.caption, "muted"), { align: "start" });
  return [...withSpace(10, keptWithNext(label)), ...withSpace(3, lines)];
}

function setFinding(
  typesetter: Typesetter,
  { paragraphs, notes }: Extract<Block, { type: "finding" }>,
): Box[] {
  const [bullet] = typesetter.setText("•", { ...STYLES.quotation, colour: "accent" }, Infinity);
  const points = notes.flatMap((text, at) => {
    const lines = setLines(typesetter, text, STYLES.quotation, { x: 11, align: "start" });
    lines[0].marks.push(placeLine(bullet, 0));
    return withSpace(at === 0 ? 7 : 2, lines);
  });
  const prose = paragraphs.flatMap((text, at) =>
    withSpace(at === 0 ? 12 : 6, setLines(typesetter, text, STYLES.body)),
  );
  return [...prose, ...points];
}

function setLead(typesetter: Typesetter, { text, verdict }: LeadBlock): Box[] {
  const sentence = withSpace(8, setLines(typesetter, text, STYLES.lead));
  if (!verdict) return sentence;
  const lines = [
    ...setLines(typesetter, verdict.label, STYLES.heading, { x: 10 }),
    ...setLines(typesetter, verdict.reason, STYLES.quotation, { x: 10 }),
  ];
  for (const { marks, height } of lines)
    marks.push({
      type: "area",
      path: rectangle(0, -0.1, 2, height + 0.2),
      colour: verdict.isMet ? "accent" : "warning",
    });
  return [...sentence, ...withSpace(9, lines)];
}

function setShortBlock(typesetter: Typesetter, block: Exclude<Block, { type: "table" }>): Box[] {
  switch (block.type) {
    case "lead":
      return setLead(typesetter, block);
    case "finding":
      return setFinding(typesetter, block);
    case "paragraph":
      return withSpace(8, setLines(typesetter, block.text, STYLES.body));
    case "heading":
      return withSpace(16, keptWithNext(setLines(typesetter, block.text, STYLES.heading)));
    case "quotation":
      return setQuotation(typesetter, block.caption, block.text);
    case "facts":
      return setFacts(typesetter, block.facts);
    case "figures":
      return [setFigures(typesetter, block.figures)];
    case "chart":
      return [setDrawing(typesetter, block.drawing), ...withSpace(6, setCaption(typesetter, block.caption))];
  }
}

/** The section's number hangs in the margin. */
function setSectionTitle(typesetter: Typesetter, { id, title }: Section, number: number): Box {
  const [box] = setLines(typesetter, title, STYLES.section);
  const [figure] = typesetter.setText(String(number), { ...STYLES.section, colour: "accent" }, HANGING_WIDTH);
  box.marks.unshift(placeLine(figure, 0, { x: -HANGING_WIDTH - 10, width: HANGING_WIDTH, align: "end" }));
  return { ...box, spaceBefore: number === 1 ? 18 : 28, keepWithNext: true, anchor: { id, title } };
}

export function* setSection(typesetter: Typesetter, section: Section, number: number): Generator<Box[]> {
  yield [setSectionTitle(typesetter, section, number)];
  for (const [at, block] of section.blocks.entries()) {
    if (block.type === "table") {
      yield* setTable(typesetter, block);
      continue;
    }
    const boxes = setShortBlock(typesetter, block);
    const previous = section.blocks[at - 1]?.type;
    if (block.type === "paragraph" && previous !== "paragraph") {
      boxes[0].spaceBefore = previous === undefined ? 6 : previous === "heading" ? 3 : 12;
    }
    // A paragraph ends on the same page as the table or chart that it introduces begins.
    const next = section.blocks[at + 1]?.type;
    if (block.type === "paragraph" && next && next !== "paragraph" && next !== "heading")
      boxes.at(-1)!.keepWithNext = true;
    yield boxes;
  }
}
