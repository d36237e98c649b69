/** What frames the sections: the title block, the contents, and each page's head and foot. */
import { polyline, rectangle, type Report } from "../model/report";
import { type Box, type Mark, placeLine, rule, setLines, withSpace } from "./boxes";
import type { TextLine, TextStyle, Typesetter } from "./set-text";
import { applyTone, PAGE, STYLES } from "./styles";

const LOGO = "M2.5 1.5v11M5.7 1.5v11M8.9 1.5v11M12.1 1.5v11M0 10.6L14.6 3.4";
const STAMP_HEIGHT = 16;
const CONTENTS_LEADING = 13.5;

/** One line, cut short with an ellipsis if need be. */
function fitLine({ setText }: Typesetter, text: string, style: TextStyle, width: number): TextLine {
  const characters = [...text.replace(/\s+/g, " ")];
  let lines = setText(characters.join(""), style, width);
  for (let length = Math.min(characters.length, 120) - 1; lines.length > 1; length--) {
    lines = setText(`${characters.slice(0, length).join("").trimEnd()}…`, style, width);
  }
  return lines[0];
}

/** Outlined stamps, from the right edge leftwards. */
function setStamps({ setText }: Typesetter, stamps: readonly string[], top: number): Mark[] {
  let right = PAGE.column;
  return stamps.toReversed().flatMap((stamp): Mark[] => {
    const [line] = setText(stamp.toUpperCase(), STYLES.stamp, Infinity);
    const width = line.width + 11;
    const x = right - width;
    right = x - 6;
    return [
      { type: "line", path: rectangle(x, top, width, STAMP_HEIGHT), colour: "warning", width: 0.8 },
      placeLine(line, top + 2.6, { x: x + 6 }),
    ];
  });
}

export function setTitleBlock(typesetter: Typesetter, report: Report): Box[] {
  const line = (text: string, style: TextStyle): TextLine => typesetter.setText(text, style, Infinity)[0];
  const muted = applyTone(STYLES.fact, "muted");
  const masthead: Box = {
    height: 22,
    marks: [
      { type: "line", path: LOGO, colour: "accent", width: 1.3 },
      placeLine(line("Tallymark", STYLES.brand), 0, { x: 21 }),
      placeLine(line(`${report.title} · ${report.edition}`, muted), 1.4, { align: "end" }),
      rule(22, "ink", 0.8),
    ],
  };
  const standing: Box = {
    height: STAMP_HEIGHT,
    spaceBefore: 8,
    marks: [placeLine(line(report.standing, muted), 2), ...setStamps(typesetter, report.stamps, 0)],
  };
  const isLong = typesetter.setText(report.question, STYLES.title, PAGE.column).length > 3;
  return [
    masthead,
    ...withSpace(22, setLines(typesetter, report.matterName, STYLES.matter)),
    ...withSpace(4, setLines(typesetter, report.question, isLong ? STYLES.longTitle : STYLES.title)),
    standing,
  ];
}

/** In two columns. Its height does not depend on the page numbers, so it can be set before they are known. */
export function setContents(typesetter: Typesetter, report: Report, pageOf: Map<string, number>): Box[] {
  const width = (PAGE.column - 32) / 2;
  const depth = Math.ceil(report.sections.length / 2);
  const style = { ...STYLES.caption, leading: CONTENTS_LEADING };
  const figures = { ...applyTone(style, "muted"), tabular: true };
  const marks = report.sections.flatMap(({ id, title }, at): Mark[] => {
    const x = at < depth ? 0 : PAGE.column - width;
    const top = (at % depth) * CONTENTS_LEADING;
    const [name] = typesetter.setText(title, style, width);
    const [number] = typesetter.setText(String(at + 1), figures, width);
    const [page] = typesetter.setText(String(pageOf.get(id) ?? ""), figures, width);
    const leader = polyline([x + 20 + name.width, top + 9.4], [x + width - page.width - 4, top + 9.4]);
    return [
      placeLine(number, top, { x }),
      placeLine(name, top, { x: x + 16 }),
      { type: "line", path: leader, colour: "rule", width: 0.5, dashed: true },
      placeLine(page, top, { x, width, align: "end" }),
      { type: "link", anchor: id, x, y: top, width, height: CONTENTS_LEADING },
    ];
  });
  const title = setLines(typesetter, "Contents", applyTone(STYLES.caption, "strong"))[0];
  return [
    { ...title, spaceBefore: 22, keepWithNext: true },
    { height: depth * CONTENTS_LEADING, spaceBefore: 3, marks },
  ];
}

/** Placed from the top of the page. */
export function setRunningHead(typesetter: Typesetter, report: Report): Mark[] {
  const room = PAGE.column - 125 * report.stamps.length;
  const text = `${report.title} · ${report.edition} · ${report.matterName}`;
  return [
    placeLine(fitLine(typesetter, text, STYLES.margin, room), 45),
    ...setStamps(typesetter, report.stamps, 42),
  ];
}

export function setFoot({ setText }: Typesetter, report: Report, page: number, pages: number): Mark[] {
  const top = PAGE.bottom + 24;
  const [label] = setText("Bundle fingerprint", STYLES.margin, Infinity);
  const [fingerprint] = setText(report.fingerprint, STYLES.code, Infinity);
  const [number] = setText(`Page ${page} of ${pages}`, STYLES.margin, Infinity);
  return [
    rule(top - 4, "rule", 0.4),
    placeLine(label, top),
    placeLine(fingerprint, top + 0.15, { x: label.width + 6 }),
    placeLine(number, top, { align: "end" }),
  ];
}
