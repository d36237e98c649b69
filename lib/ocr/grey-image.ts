import sharp, { type Sharp } from "sharp";

/** One byte a pixel, row by row, from 0 for black to 255 for white. */
export interface GreyImage {
  width: number;
  height: number;
  pixels: Uint8Array;
}

export async function toGrey(image: Sharp): Promise<GreyImage> {
  const { data, info } = await image
    .removeAlpha()
    .toColourspace("b-w")
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, pixels: data };
}

export function fromGrey({ width, height, pixels }: GreyImage): Sharp {
  return sharp(pixels, { raw: { width, height, channels: 1 } });
}

export function resize(image: GreyImage, scale: number): Promise<GreyImage> {
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)));
  return toGrey(fromGrey(image).resize(width, height, { fit: "fill" }));
}

/** Clockwise. */
export async function rotate(image: GreyImage, degrees: number): Promise<GreyImage> {
  return degrees === 0 ? image : toGrey(fromGrey(image).rotate(degrees, { background: "white" }));
}
