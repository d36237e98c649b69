// What passes between a page and its PDF worker.

/** A run of words on a page. Its lengths are hundredths of the page's width. */
export interface PlacedRun {
  start: number;
  end: number;
  left: number;
  top: number;
  size: number;
  /** How much wider it is than the same words in the browser's own font. */
  stretch: number;
  /** In radians. */
  angle: number;
}

export interface PageWords {
  text: string;
  runs: PlacedRun[];
  /** Notes that were stuck on the page. */
  comments: string[];
  /** Its height over its width. */
  shape: number;
}

export interface PdfTasks {
  countPages(input: { url: string }): Promise<number>;
  draw(input: { url: string; frame: number; width: number }): Promise<ImageBitmap>;
  readWords(input: { url: string; frame: number }): Promise<PageWords>;
}

export interface PdfRequest {
  request: number;
  task: keyof PdfTasks;
  input: unknown;
}

export type PdfReply = { request: number } & ({ result: unknown } | { reason: string });

/** The font in which runs are measured, and then set. */
export const RUN_FONT = "sans-serif";
