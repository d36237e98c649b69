import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import sharp from "sharp";
import { withPdfPages } from "@/lib/intake/office/pdfium";
import { fromGrey, toGrey } from "@/lib/ocr/grey-image";

/** Small, so that a test's page is read in a moment. */
const SLIP: [number, number] = [300, 150];

interface Print {
  size?: [number, number];
  margin?: number;
  font?: string;
  fontSize?: number;
  dotsPerInch?: number;
}

/** The text as a scanner would see it printed: a grey PNG. */
export async function scanOf(text: string, print: Print = {}) {
  const { size = SLIP, margin = 20, font = "Helvetica", fontSize = 12, dotsPerInch = 150 } = print;
  const pdf = new PDFDocument({ size, margin });
  pdf
    .font(font)
    .fontSize(fontSize)
    .text(text, { paragraphGap: fontSize / 2 });
  pdf.end();
  const page = await withPdfPages(await buffer(pdf), (pages) => pages.render(0, dotsPerInch, Infinity));
  return fromGrey(page).toColourspace("b-w").withDensity(dotsPerInch).png({ compressionLevel: 1 }).toBuffer();
}

/** One fax-compressed TIFF of pages that have the same size. */
export async function tiffOf(pages: Buffer[]) {
  const greys = await Promise.all(pages.map((page) => toGrey(sharp(page))));
  const [{ width, height }] = greys;
  const raw = { width, height: height * pages.length, pageHeight: height, channels: 1 } as const;
  return sharp(Buffer.concat(greys.map(({ pixels }) => pixels)), { raw })
    .toColourspace("b-w")
    .tiff({ compression: "ccittfax4", bitdepth: 1 })
    .toBuffer();
}

/** A PDF whose pages have typed text, or a picture that fills them, with or without a stamp in the margin. */
export function scannedPdfOf(pages: { typed?: string; picture?: Buffer; stamp?: string }[]) {
  const pdf = new PDFDocument({ autoFirstPage: false });
  for (const { typed, picture, stamp } of pages) {
    pdf.addPage({ size: SLIP, margin: 0 });
    if (picture) pdf.image(picture, 0, 0, { width: SLIP[0], height: SLIP[1] });
    if (typed) pdf.fontSize(10).text(typed, 40, 40, { width: 220 });
    if (stamp) pdf.fontSize(7).text(stamp, 20, SLIP[1] - 10, { lineBreak: false });
  }
  pdf.end();
  return buffer(pdf);
}
