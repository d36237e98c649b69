// PDFium tells what a page paints without decoding its pictures, and draws it with no native canvas.
import { readFileSync } from "node:fs";
import { init, type WrappedPdfiumModule } from "@embedpdf/pdfium";
import { findEngineFile } from "@/lib/ocr/engine-files";
import type { GreyImage } from "@/lib/ocr/grey-image";
import { needsPassword } from "../problems";

type Pdfium = WrappedPdfiumModule & {
  pdfium: { HEAPU8: Uint8Array; HEAPF32: Float32Array; HEAPU32: Uint32Array };
};

export interface PageContent {
  text: string;
  /** The text that is not in the margins, where stamps go. */
  body: string;
  /** How much of the page its pictures cover. It may pass 1 where they overlap. */
  pictureShare: number;
  /** Lines and shapes, as letters are once they have been turned into outlines. */
  shapes: number;
  /** Of its sharpest picture; 0 without one. */
  dotsPerInch: number;
}

const [PATH, IMAGE, FORM] = [2, 3, 5];
const PASSWORD_ERROR = 4;
const GREY_BITMAP = 1;
const WITH_ANNOTATIONS = 1;
const WHITE = 0xffffffff;
const MARGIN = 0.09;
const POINTS_PER_INCH = 72;

let loading: Promise<Pdfium> | undefined;

async function load(): Promise<Pdfium> {
  const pdfium = await init({ wasmBinary: readFileSync(findEngineFile("pdfium.wasm")) });
  pdfium.PDFiumExt_Init();
  return pdfium as Pdfium;
}

export class PdfPages {
  readonly count: number;

  constructor(
    private readonly api: Pdfium,
    private readonly document: number,
  ) {
    this.count = api.FPDF_GetPageCount(document);
  }

  /** From 0. */
  describe(index: number): PageContent {
    const { api } = this;
    return this.withPage(index, (page) => {
      const [left, top, right, bottom] = this.readFloats((at) => api.FPDF_GetPageBoundingBox(page, at));
      const [width, height] = [right - left, top - bottom];
      const content = { pictureShare: 0, shapes: 0, dotsPerInch: 0 };
      const visit = (object: number, scale: number): void => {
        const type = api.FPDFPageObj_GetType(object);
        if (type === PATH) content.shapes++;
        if (type !== IMAGE && type !== FORM) return;
        const [a, b, c, d] = this.readFloats((at) => api.FPDFPageObj_GetMatrix(object, at));
        const area = scale * Math.abs(a * d - b * c);
        if (type === FORM) {
          for (let at = api.FPDFFormObj_CountObjects(object); at-- > 0;)
            visit(api.FPDFFormObj_GetObject(object, at), area);
        } else if (area > 0) {
          content.pictureShare += area / (width * height);
          const dots = POINTS_PER_INCH * Math.sqrt(this.countPixels(object) / area);
          content.dotsPerInch = Math.max(content.dotsPerInch, dots);
        }
      };
      for (let at = api.FPDFPage_CountObjects(page); at-- > 0;) visit(api.FPDFPage_GetObject(page, at), 1);

      const textPage = api.FPDFText_LoadPage(page);
      const room = Math.max(0, api.FPDFText_CountChars(textPage)) * 2 + 1;
      const readWithin = (margin: number): string =>
        this.withMemory(2 * room, (at) => {
          const [x, y] = [margin * width, margin * height];
          const length = api.FPDFText_GetBoundedText(
            textPage,
            left + x,
            top - y,
            right - x,
            bottom + y,
            at,
            room,
          );
          const bytes = Buffer.from(api.pdfium.HEAPU8.subarray(at, at + 2 * Math.min(length, room)));
          return bytes.toString("utf16le").replace(/\0$/, "");
        });
      const texts = { text: readWithin(0), body: readWithin(MARGIN) };
      api.FPDFText_ClosePage(textPage);
      return { ...content, ...texts };
    });
  }

  render(index: number, dotsPerInch: number, mostPixels: number): GreyImage {
    const { api } = this;
    return this.withPage(index, (page) => {
      const points = [api.FPDF_GetPageWidthF(page), api.FPDF_GetPageHeightF(page)];
      const scale = Math.min(dotsPerInch / POINTS_PER_INCH, Math.sqrt(mostPixels / (points[0] * points[1])));
      const [width, height] = points.map((side) => Math.max(1, Math.round(side * scale)));
      return this.withMemory(width * height, (at) => {
        const bitmap = api.FPDFBitmap_CreateEx(width, height, GREY_BITMAP, at, width);
        api.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
        // Annotations are drawn, so that what a box hides stays hidden.
        api.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, WITH_ANNOTATIONS);
        api.FPDFBitmap_Destroy(bitmap);
        return { width, height, pixels: api.pdfium.HEAPU8.slice(at, at + width * height) };
      });
    });
  }

  private withPage<Result>(index: number, work: (page: number) => Result): Result {
    const page = this.api.FPDF_LoadPage(this.document, index);
    if (!page) throw new Error(`page ${index + 1} cannot be opened`);
    try {
      return work(page);
    } finally {
      this.api.FPDF_ClosePage(page);
    }
  }

  private withMemory<Result>(bytes: number, work: (at: number) => Result): Result {
    return withMemory(this.api, bytes, work);
  }

  /** Up to six, as a matrix has. */
  private readFloats(write: (at: number) => boolean): number[] {
    return this.withMemory(24, (at) =>
      write(at) ? [...this.api.pdfium.HEAPF32.subarray(at / 4, at / 4 + 6)] : [],
    );
  }

  private countPixels(image: number): number {
    return this.withMemory(8, (at) => {
      if (!this.api.FPDFImageObj_GetImagePixelSize(image, at, at + 4)) return 0;
      return this.api.pdfium.HEAPU32[at / 4] * this.api.pdfium.HEAPU32[at / 4 + 1];
    });
  }
}

function withMemory<Result>({ pdfium }: Pdfium, bytes: number, work: (at: number) => Result): Result {
  const at = pdfium.wasmExports.malloc(bytes);
  if (!at) throw new Error("it needs too much memory");
  try {
    return work(at);
  } finally {
    pdfium.wasmExports.free(at);
  }
}

export async function withPdfPages<Result>(
  bytes: Uint8Array,
  work: (pages: PdfPages) => Result,
): Promise<Result> {
  const api = await (loading ??= load());
  try {
    return withMemory(api, bytes.length, (at) => {
      api.pdfium.HEAPU8.set(bytes, at);
      const document = api.FPDF_LoadMemDocument(at, bytes.length, "");
      if (!document)
        throw api.FPDF_GetLastError() === PASSWORD_ERROR
          ? needsPassword()
          : new Error("it is not a whole PDF");
      try {
        return work(new PdfPages(api, document));
      } finally {
        api.FPDF_CloseDocument(document);
      }
    });
  } catch (error) {
    // After a trap its memory cannot be trusted with the next file.
    if (error instanceof WebAssembly.RuntimeError) loading = undefined;
    throw error;
  }
}
