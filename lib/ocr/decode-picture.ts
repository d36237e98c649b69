import { decode } from "bmp-ts";
import { unsupported } from "@/lib/intake/problems";
import { isPicture, openPicture } from "@/lib/views/pictures";
import { type GreyImage, toGrey } from "./grey-image";

/** Older Windows saves screenshots and scans so, and sharp does not read them. */
function decodeBitmap(bytes: Buffer): GreyImage {
  // Four bytes a pixel: alpha, blue, green, red.
  const { width, data } = decode(bytes);
  const pixels = new Uint8Array(data.length / 4);
  for (let at = 0; at < pixels.length; at++) {
    pixels[at] = 0.114 * data[4 * at + 1] + 0.587 * data[4 * at + 2] + 0.299 * data[4 * at + 3] + 0.5;
  }
  return { width, height: pixels.length / width, pixels };
}

export async function decodePicture(bytes: Buffer, frame: number): Promise<GreyImage> {
  if (bytes.toString("latin1", 0, 2) === "BM") return decodeBitmap(bytes);
  if (!isPicture(bytes)) throw unsupported("pictures of this kind", "Ask for it as a JPEG or PNG");
  return toGrey(await openPicture(bytes, frame));
}
