import { VIEW_LIMITS } from "@/lib/views/limits";
import { PAGE_WIDTHS, type PageEntry, type ViewSource } from "@/lib/views/types";
import type { PageWords } from "../pdf/messages";
import { PdfReader } from "./pdf-reader";

/** In the browser's pixels, before any zoom. */
export const WIDEST_PAGE = 900;

export interface DrawnPage {
  bitmap: ImageBitmap;
  /** The width that was asked for. A small picture comes narrower. */
  width: number;
}

/** A few sizes serve for all windows, so that a page that was drawn ahead need not be drawn again. */
export function chooseWidth(zoom: number): number {
  const wanted = Math.min(innerWidth, WIDEST_PAGE) * devicePixelRatio * zoom;
  return PAGE_WIDTHS.find((width) => width >= wanted) ?? Math.max(...PAGE_WIDTHS);
}

/** A document's pages: pictures that the server draws, or pages of a PDF that a worker draws. */
export class PageSource {
  entries: PageEntry[] = [];
  /** Drawn before the document is on screen. */
  first: DrawnPage | null = null;
  private reader: PdfReader | null = null;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly source: ViewSource,
    private readonly closing: AbortSignal,
  ) {
    closing.addEventListener("abort", () => {
      this.reader?.close();
      this.first?.bitmap.close();
      this.first = null;
    });
  }

  /** Without entries, the native file is a PDF that has yet to be counted. */
  async open(entries?: PageEntry[]): Promise<void> {
    const length = entries ? 0 : await this.getReader().ask("countPages", { url: this.urlOf(1) });
    this.entries =
      entries ??
      Array.from({ length: Math.min(length, VIEW_LIMITS.pages) }, (_, frame) => ({
        label: "",
        turns: 0,
        pdf: { firstPage: 1, frame },
      }));
    this.first = await this.draw(0, chooseWidth(1), this.closing).catch((error: unknown) => {
      // With more pages to see, the first can fail in its own place.
      if (this.entries.length > 1) return null;
      throw error;
    });
  }

  draw(index: number, width: number, signal: AbortSignal): Promise<DrawnPage> {
    return this.inTurn(async () => {
      signal.throwIfAborted();
      const { pdf } = this.entries[index];
      const bitmap = pdf
        ? await this.getReader().ask("draw", { url: this.urlOf(pdf.firstPage), frame: pdf.frame, width })
        : await this.fetchPicture(`${this.urlOf(index + 1)}&width=${width}`);
      return { bitmap, width };
    });
  }

  /** Null for a picture, and for a page that cannot be read. */
  async readWords(index: number): Promise<PageWords | null> {
    const { pdf } = this.entries[index];
    if (!pdf) return null;
    const read = (): Promise<PageWords> =>
      this.getReader().ask("readWords", { url: this.urlOf(pdf.firstPage), frame: pdf.frame });
    return this.inTurn(read).catch(() => null);
  }

  /** One at a time: a browser has six connections to a server, and the reviewer's decisions need one of them. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.last.then(work);
    this.last = turn.catch(() => {});
    return turn;
  }

  private getReader(): PdfReader {
    this.closing.throwIfAborted();
    if (!this.reader || this.reader.isClosed) this.reader = new PdfReader();
    return this.reader;
  }

  private urlOf(page: number): string {
    return `${location.origin}/api/v1${this.path}/view/page?source=${this.source}&page=${page}`;
  }

  private async fetchPicture(url: string): Promise<ImageBitmap> {
    const response = await fetch(url, { signal: this.closing }).catch(() => null);
    if (response?.ok) return createImageBitmap(await response.blob());
    const answer: { error?: { message: string } } | null = await response?.json().catch(() => null);
    throw new Error(answer?.error?.message ?? "The server cannot be reached.");
  }
}
