// What the server makes of a file, and the viewer shows. Safe to import in the browser.

/** A piece of text or an element. Its tag, attributes and style have all passed a list of those that are allowed. */
export type RichNode = string | RichElement;

export interface RichElement {
  tag: string;
  attributes?: Record<string, string>;
  /** A place in the view's `styles`. */
  style?: number;
  /** A place in the view's `pictures`. */
  picture?: number;
  children?: RichNode[];
}

/** Mail, a web page, a Word file or slides. */
export interface RichView {
  kind: "rich";
  label: "Message" | "Web page" | "Document" | "Slides";
  nodes: RichNode[];
  styles: Record<string, string>[];
  /** Data addresses of pictures that the server has drawn again. */
  pictures: string[];
  /** In pixels, or null where the lines follow the window. */
  width: number | null;
  /** What the view leaves out, in whole sentences. */
  remarks: string[];
}

export interface Cell {
  /** A place in the sheet's `columns`. */
  column: number;
  text: string;
  isNumber?: boolean;
  comment?: string;
  /** How many columns it spans, when it is merged with its neighbours. */
  span?: number;
}

export interface Sheet {
  name: string;
  isHidden: boolean;
  columns: { name: string; isHidden: boolean }[];
  /** Only the rows and cells that hold something. */
  rows: { number: number; isHidden: boolean; cells: Cell[] }[];
}

export interface SheetsView {
  kind: "sheets";
  sheets: Sheet[];
  remarks: string[];
}

export interface PageEntry {
  /** Its Bates number, if it has one. */
  label: string;
  turns: number;
  /** For a page of a PDF: the first page of the document that lies in the same file, and this one's place in it. */
  pdf?: { firstPage: number; frame: number };
}

export type View =
  | RichView
  | SheetsView
  | { kind: "pages"; pages: PageEntry[] }
  /** The browser reads the file, and so counts its pages. */
  | { kind: "pdf" }
  /** Without a reason, the text is all that the file holds. */
  | { kind: "none"; reason: string | null };

/** A document's own file, or the images of its pages that came with a production. */
export const VIEW_SOURCES = ["native", "images"] as const;
export type ViewSource = (typeof VIEW_SOURCES)[number];

export interface ViewAnswer {
  source: ViewSource | null;
  /** Those that the document has. */
  sources: ViewSource[];
  view: View;
}

/** The widths, in pixels, at which the server draws a page. */
export const PAGE_WIDTHS = [900, 1300, 1800, 2600, 3600];
