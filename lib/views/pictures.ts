import sharp, { type Sharp } from "sharp";
import { isTiff, listDirectories } from "./tiff";

export { countFrames } from "./tiff";

/** An engineering drawing of 36 by 48 inches at 300 dpi has 156 million. */
const MAX_PIXELS = 200_000_000;
const RASTER = /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II[*+]\0|MM\0[*+]|RIFF[^]{4}WEBP)/;

// Its cache would keep one client's pages in memory for no gain, since no page is decoded twice.
sharp.cache(false);

/** PNG, JPEG, GIF, TIFF and WebP. The library also reads SVG, which can name other files, and is never given one. */
export function isPicture(bytes: Buffer): boolean {
  return RASTER.test(bytes.toString("latin1", 0, 12));
}

/**
 * One page of a picture as it was meant to be seen: upright, on white, with square pixels.
 * A decoder can hang or crash on a hostile file, so call this only in a process of its own.
 */
export async function openPicture(bytes: Buffer, frame = 0): Promise<Sharp> {
  if (!isPicture(bytes)) throw new Error("it is not a PNG, JPEG, GIF, TIFF or WebP picture");
  // A scan with a bad line or a missing end is still worth seeing.
  const options = { page: frame, failOn: "none", limitInputPixels: MAX_PIXELS, autoOrient: true } as const;
  const picture = sharp(bytes, options).flatten({ background: "white" });
  const pixelHeight = (isTiff(bytes) && listDirectories(bytes)[frame]?.pixelHeight) || 1;
  if (Math.abs(pixelHeight - 1) < 0.1) return picture;

  const { autoOrient: size, orientation = 1, channels } = await picture.metadata();
  const stretch = orientation > 4 ? 1 / pixelHeight : pixelHeight;
  // A pipeline resizes only once, so the caller gets a new one.
  const { data, info } = await picture
    .resize(Math.round(size.width / Math.min(1, stretch)), Math.round(size.height * Math.max(1, stretch)), {
      fit: "fill",
      kernel: "linear",
    })
    .toColourspace(channels < 3 ? "b-w" : "srgb")
    .raw()
    .toBuffer({ resolveWithObject: true });
  return sharp(data, { raw: { width: info.width, height: info.height, channels: info.channels } });
}
