import sharp from "sharp";

interface FaxOptions {
  width?: number;
  height?: number;
  /** In dots an inch, across and down. */
  resolution?: [number, number];
}

/** A CCITT group 4 TIFF. Page N has a black bar, N tenths of its width long (0 for the tenth), along its top. */
export function faxOf(
  pages: number,
  { width = 200, height = 260, resolution = [200, 200] }: FaxOptions = {},
) {
  const pixels = Buffer.alloc(width * height * pages, 255);
  for (let page = 0; page < pages; page++) {
    for (let row = 0; row < height / 10; row++) {
      const start = (page * height + row) * width;
      pixels.fill(0, start, start + (width * ((page + 1) % 10)) / 10);
    }
  }
  const [xres, yres] = resolution.map((dots) => dots / 25.4);
  return sharp(pixels, { raw: { width, height: height * pages, channels: 1, pageHeight: height } })
    .toColourspace("b-w")
    .tiff({ compression: "ccittfax4", bitdepth: 1, xres, yres })
    .toBuffer();
}

/** Which page of `faxOf` a picture shows, by its bar. */
export async function readFaxPage(picture: Uint8Array) {
  const { data, info } = await sharp(picture).greyscale().raw().toBuffer({ resolveWithObject: true });
  const row = data.subarray(info.width, 2 * info.width);
  return Math.round((10 * row.filter((grey) => grey < 128).length) / info.width);
}

export function pngOf(colour: string, size = 24) {
  return sharp({ create: { width: size, height: size, channels: 3, background: colour } })
    .png()
    .toBuffer();
}
