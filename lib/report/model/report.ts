/** The report as content, free of any medium. The page and the PDF both render it, so they cannot differ. */

/** A line of a table's cell or of a fact. */
export interface Passage {
  text: string;
  /** "quoted" is someone's own words, set apart and in their own direction. */
  tone?: "muted" | "strong" | "code" | "quoted";
}

export type Content = string | Passage[];

export interface Column {
  header: string;
  /** Its share of the table's width, relative to the other columns. */
  width: number;
  numeric?: boolean;
}

export interface Row {
  cells: Content[];
  /** A group's one cell spans the table and heads the rows below it. */
  kind?: "group" | "total";
}

export type Colour = "ink" | "muted" | "rule" | "accent" | "wash" | "paper" | "warning";

/** Coordinates are points from the top left; a label's `y` is its baseline. */
export type Shape =
  | { type: "area"; path: string; colour: Colour; opacity?: number }
  | { type: "line"; path: string; colour: Colour; width: number; dashed?: boolean }
  | {
      type: "label";
      text: string;
      x: number;
      y: number;
      anchor: "start" | "middle" | "end";
      strong?: boolean;
      colour?: Colour;
    };

/** Every drawing is as wide as the PDF's column of text. */
export const DRAWING_WIDTH = 456;

export interface Drawing {
  height: number;
  shapes: Shape[];
}

export interface Fact {
  label: string;
  value: Content;
}

export interface TableBlock {
  type: "table";
  caption: string;
  columns: Column[];
  rows: Row[];
  note?: string;
}

/** The one sentence that opens a validation's report, and the verdict on its target. */
export interface LeadBlock {
  type: "lead";
  text: string;
  verdict: { label: string; reason: string; isMet: boolean } | null;
}

export type Block =
  | LeadBlock
  /** `opening` is the lead in plain text, which is shown above and copied with the rest. */
  | { type: "finding"; opening?: string; paragraphs: string[]; notes: string[] }
  | { type: "figures"; figures: { label: string; value: string; detail: string }[] }
  | { type: "heading"; text: string }
  | { type: "paragraph"; text: string }
  | { type: "quotation"; caption: string; text: string }
  | { type: "facts"; facts: Fact[] }
  | { type: "chart"; caption: string; drawing: Drawing }
  | TableBlock;

export interface Section {
  /** The section's anchor. */
  id: string;
  title: string;
  blocks: Block[];
}

export interface Report {
  /** "Audit report", or "Validation report". */
  title: string;
  matterName: string;
  question: string;
  edition: string;
  /** When the count ended, or the time of its last event. */
  date: string;
  /** Such as "Final on Dec 18, 2026". */
  standing: string;
  /** Warnings for every page, such as "Provisional". */
  stamps: string[];
  fingerprint: string;
  /** Numbered from 1; the first holds the finding. */
  sections: Section[];
}

export function toPassages(content: Content): Passage[] {
  return typeof content === "string" ? [{ text: content }] : content;
}

/** "Table 2. Source files." as its number and its text. */
export function splitCaption(caption: string): { number: string; text: string } {
  const end = caption.indexOf(". ") + 1;
  return { number: caption.slice(0, end), text: caption.slice(end + 1) };
}

export function rectangle(x: number, y: number, width: number, height: number): string {
  return `M${x.toFixed(2)} ${y.toFixed(2)}h${width.toFixed(2)}v${height.toFixed(2)}h${(-width).toFixed(2)}Z`;
}

export function polyline(...points: [number, number][]): string {
  return `M${points.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join("L")}`;
}
