import { fromGrey, type GreyImage, resize, toGrey } from "./grey-image";

/** A letter page at about 400 dpi. More only costs time. */
export const MOST_PIXELS = 16_000_000;
/** The letters of a screenshot or a coarse scan are too small to be told apart until it is enlarged. */
const SMALL_SIDE = 1500;
/** Paper is darker than this only where it is not paper. */
const DARKEST_PAPER = 80;
/** Shades of paper that differ by less are no shadow. */
const EVEN_LIGHT = 40;
const PATCHES = 24;

function findMedian({ pixels }: GreyImage): number {
  const step = 2 * Math.floor(pixels.length / 20_000) + 1;
  const sample = Uint8Array.from({ length: Math.floor(pixels.length / step) }, (_, at) => pixels[at * step]);
  return sample.sort()[sample.length >> 1];
}

/** The lightest shade in each patch, which is that of the paper there. */
function findPaper({ width, height, pixels }: GreyImage): GreyImage {
  const side = Math.max(48, Math.ceil(Math.max(width, height) / PATCHES));
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)];
  const paper = new Uint8Array(columns * rows).fill(DARKEST_PAPER);
  for (let y = 0; y < height; y += 4) {
    for (let x = 0; x < width; x += 4) {
      const patch = Math.floor(y / side) * columns + Math.floor(x / side);
      paper[patch] = Math.max(paper[patch], pixels[y * width + x]);
    }
  }
  return { width: columns, height: rows, pixels: paper };
}

/** The engine tells ink from paper by one threshold, under which a shadow would be all ink. */
async function evenLight(page: GreyImage): Promise<GreyImage> {
  const patches = findPaper(page);
  const shades = patches.pixels.filter((shade) => shade > DARKEST_PAPER).sort();
  if (shades.length === 0 || shades[Math.floor(shades.length / 20)] > 255 - EVEN_LIGHT) return page;
  const paper = await toGrey(fromGrey(patches).resize(page.width, page.height, { fit: "fill" }));
  const pixels = new Uint8Array(page.pixels.length);
  for (let at = 0; at < pixels.length; at++)
    pixels[at] = Math.min(255, (255 * page.pixels[at]) / paper.pixels[at]);
  return { ...page, pixels };
}

/** Dark on light, evenly lit, and of a size that the engine reads well. */
export async function preparePage(picture: GreyImage): Promise<GreyImage> {
  const { width, height } = picture;
  const scale = Math.min(
    Math.max(width, height) < SMALL_SIDE ? 2 : 1,
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  const page = scale === 1 ? picture : await resize(picture, scale);
  const isNegative = findMedian(page) < DARKEST_PAPER;
  return evenLight(isNegative ? { ...page, pixels: page.pixels.map((pixel) => 255 - pixel) } : page);
}
