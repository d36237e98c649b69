/** Files of realistic weight: full pages of print, as a PDF with text or as a 200 dpi fax. */
import sharp from "sharp";
import { buildNative, type DocumentSketch } from "@/test/builders/documents";
import { join, numbers } from "@/test/builders/natives";
import { pagedPdfOf } from "@/test/builders/viewable";

const [WIDTH, HEIGHT, DOTS_AN_INCH] = [1700, 2200, 200];
const LINE = "The seller will offer all free capacity on the pipeline at the posted price, until notice. ";
const [LONG, FRACTION] = [4, 5];

/** One page's pixels in CCITT group 4, as a single strip. */
async function faxStrip(): Promise<Buffer> {
  const lines = Array.from(
    { length: 45 },
    (_, row) => `<text x="150" y="${180 + 42 * row}">${row} ${LINE}</text>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-size="30">${lines.join("")}</svg>`;
  const tiff = await sharp(Buffer.from(svg))
    .flatten({ background: "white" })
    .toColourspace("b-w")
    .tiff({ compression: "ccittfax4", bitdepth: 1, tileHeight: HEIGHT })
    .toBuffer();
  return tiff.subarray(8, tiff.readUInt32LE(4));
}

/** The library would need gigabytes to write 500 pages, so one page is written again and again. */
function repeatPage(strip: Buffer, pages: number): Buffer {
  const pieces = [join("II*\0", numbers(4, 16, DOTS_AN_INCH, 1))];
  const directoryBytes = 2 + 10 * 12 + 4;
  for (let page = 1, at = 16; page <= pages; page++) {
    const start = at + directoryBytes;
    // prettier-ignore
    const tags = [[256, WIDTH], [257, HEIGHT], [258, 1], [259, 4], [262, 1], [273, start], [278, HEIGHT], [279, strip.length], [282, 8, FRACTION], [283, 8, FRACTION]];
    at = start + strip.length;
    const entries = tags.map(([tag, value, type = LONG]) =>
      join(numbers(2, tag, type), numbers(4, 1, value)),
    );
    pieces.push(join(numbers(2, tags.length), ...entries, numbers(4, page < pages ? at : 0), strip));
  }
  return Buffer.concat(pieces);
}

/** Each document's id starts with the name of its kind, up to a colon. */
export async function buildPagedDocuments(count: number): Promise<DocumentSketch[]> {
  const strip = await faxStrip();
  const pdfOf = (pages: number): Promise<Buffer> => pagedPdfOf(pages, (page) => `${page} ${LINE.repeat(40)}`);
  const kinds = [
    ["PDF of 3 pages", buildNative("a.pdf", await pdfOf(3))],
    ["PDF of 500 pages", buildNative("a.pdf", await pdfOf(500))],
    ["TIFF of 3 pages", buildNative("a.tif", repeatPage(strip, 3))],
    ["TIFF of 500 pages", buildNative("a.tif", repeatPage(strip, 500))],
  ] as const;
  return Array.from({ length: count }, (_, index) => {
    const [kind, native] = kinds[index % kinds.length];
    return { id: `${kind}:${index}`, text: `${index} ${LINE.repeat(120)}`, native };
  });
}
