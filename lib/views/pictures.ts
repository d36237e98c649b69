import sharp, { type Sharp } from "sharp";
import type { DrawnPage } from "./renderer-tasks";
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
export async function openPicture(
  bytes: Buffer,
  frame = 0,
  { keepsTransparency = false } = {},
): Promise<Sharp> {
  if (!isPicture(bytes)) throw new Error("it is not a PNG, JPEG, GIF, TIFF or WebP picture");
  // A scan with a bad line or a missing end is still worth seeing.
  const options = { page: frame, failOn: "none", limitInputPixels: MAX_PIXELS, autoOrient: true } as const;
  const picture = sharp(bytes, options).flatten(!keepsTransparency && { background: "white" });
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

/** A GIF's frames count as pages, since any of them may hold words. */
export async function countPages(bytes: Buffer): Promise<number> {
  const { pages = 1 } = await sharp(bytes, { failOn: "none", limitInputPixels: false }).metadata();
  return pages;
}

/** For a browser, which cannot read TIFF, and which is not given the other side's bytes to decode. */
export async function drawPage(bytes: Buffer, frame: number, width: number): Promise<DrawnPage> {
  const picture = await openPicture(bytes, frame);
  const { channels } = await picture.metadata();
  // Browsers refuse a canvas that is much higher than this.
  picture.resize(width, 12_000, { fit: "inside", withoutEnlargement: true });
  if (channels < 3) {
    return {
      mediaType: "image/png",
      bytes: await picture.toColourspace("b-w").png({ compressionLevel: 2 }).toBuffer(),
    };
  }
  return {
    mediaType: "image/jpeg",
    bytes: await picture.jpeg({ quality: 90, chromaSubsampling: "4:4:4" }).toBuffer(),
  };
}
