// All of PDF.js runs in this worker, its drawing too, so that a file that hangs it cannot hold up the page.
// scripts/build/viewer.js bundles it.
import "pdfjs-dist/legacy/build/pdf.worker.mjs";
import { getDocument, type PDFDocumentProxy, type PDFPageProxy, Util } from "pdfjs-dist/legacy/build/pdf.mjs";
import { type PageWords, type PdfReply, type PdfRequest, type PdfTasks, RUN_FONT } from "./messages";

const ASSETS = new URL("./", location.href).href;
const LONGEST_SIDE = 12_000;
const MOST_RUNS = 5000;
const OPEN_FILES = 4;

// The little that the library asks of a page.
const ownerDocument = {
  fonts: (self as unknown as Document).fonts,
  createElement: () => new OffscreenCanvas(1, 1),
} as unknown as Document;
Object.assign(globalThis, {
  window: {
    location,
    requestAnimationFrame: (step: () => void) => queueMicrotask(step),
    cancelAnimationFrame() {},
  },
});

/** Its filters for colours and masks are SVG elements, which a worker does not have. */
class FilterFactory {
  addFilter = (): string => "none";
  addHCMFilter = this.addFilter;
  addAlphaFilter = this.addFilter;
  addLuminosityFilter = this.addFilter;
  addHighlightHCMFilter = this.addFilter;
  destroy(): void {}
}

const files = new Map<string, Promise<PDFDocumentProxy>>();

function open(url: string): Promise<PDFDocumentProxy> {
  const file =
    files.get(url) ??
    getDocument({
      ...{ url, ownerDocument, FilterFactory, verbosity: 0, isEvalSupported: false, useSystemFonts: false },
      // Only the parts that the pages on screen need are fetched, a stored chunk at a time.
      ...{ disableStream: true, disableAutoFetch: true, rangeChunkSize: 1024 * 1024, useWorkerFetch: true },
      ...{ cMapUrl: ASSETS, iccUrl: ASSETS, standardFontDataUrl: ASSETS, wasmUrl: ASSETS },
    }).promise;
  files.delete(url);
  files.set(url, file);
  // A production may have a file for each page.
  for (const [oldest, other] of [...files].slice(0, -OPEN_FILES)) {
    files.delete(oldest);
    other.then((pdf) => pdf.destroy()).catch(() => {});
  }
  return file;
}

async function listComments(page: PDFPageProxy): Promise<string[]> {
  const notes: { subtype: string; contentsObj?: { str: string }; titleObj?: { str: string } }[] =
    await page.getAnnotations();
  return notes
    .filter(
      ({ subtype, contentsObj }) =>
        !/^(Popup|Link|Widget|FreeText)$/.test(subtype) && contentsObj?.str.trim(),
    )
    .slice(0, 200)
    .map(({ titleObj, contentsObj }) =>
      [titleObj?.str, contentsObj?.str.slice(0, 5000)].filter(Boolean).join(": "),
    );
}

async function readWords(page: PDFPageProxy): Promise<PageWords> {
  const viewport = page.getViewport({ scale: 100 / page.getViewport({ scale: 1 }).width });
  const ruler = new OffscreenCanvas(1, 1).getContext("2d")!;
  ruler.font = `100px ${RUN_FONT}`;
  const words: PageWords = {
    text: "",
    runs: [],
    comments: await listComments(page),
    shape: viewport.height / 100,
  };
  for (const item of (await page.getTextContent()).items.slice(0, MOST_RUNS)) {
    if (!("str" in item)) continue;
    const [a, b, c, d, x, y] = Util.transform(viewport.transform, item.transform);
    const [size, angle, start] = [Math.hypot(c, d), Math.atan2(b, a), words.text.length];
    const natural = (ruler.measureText(item.str).width * size) / 100;
    words.text += item.str + (item.hasEOL ? "\n" : "");
    if (natural === 0) continue;
    // The origin lies on the baseline, about 0.85 of the way down.
    const [left, top] = [x + 0.85 * size * Math.sin(angle), y - 0.85 * size * Math.cos(angle)];
    const stretch = (item.width * viewport.scale) / natural;
    words.runs.push({ start, end: words.text.length, left, top, size, stretch, angle });
  }
  return words;
}

const tasks: PdfTasks = {
  countPages: async ({ url }) => (await open(url)).numPages,
  readWords: async ({ url, frame }) => readWords(await (await open(url)).getPage(frame + 1)),
  async draw({ url, frame, width }) {
    const page = await (await open(url)).getPage(frame + 1);
    const size = page.getViewport({ scale: 1 });
    const viewport = page.getViewport({ scale: Math.min(width / size.width, LONGEST_SIDE / size.height) });
    const canvas = new OffscreenCanvas(
      Math.max(1, Math.round(viewport.width)),
      Math.max(1, Math.round(viewport.height)),
    );
    await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
    page.cleanup();
    return canvas.transferToImageBitmap();
  },
};

function explain({ name }: Error): string {
  if (name === "PasswordException") return "It needs a password. Ask for it, or for an unlocked copy.";
  if (name === "ResponseException") return "The server did not send it.";
  return "It is damaged, or is written in a way that the viewer does not follow.";
}

addEventListener("message", async ({ data: { request, task, input } }: MessageEvent<PdfRequest>) => {
  try {
    const result = await tasks[task](input as never);
    postMessage({ request, result } satisfies PdfReply, {
      transfer: result instanceof ImageBitmap ? [result] : [],
    });
  } catch (error) {
    postMessage({ request, reason: explain(Object(error)) } satisfies PdfReply);
  }
});
