import { inMegabytes, LIMITS } from "@/lib/intake/limits";
import { InputError } from "@/lib/intake/problems";
import { mayHoldScans } from "./scans";

/** A PDF or a picture, whole. Null for any other file, of which only the start is read. */
export async function readScanFile(name: string, chunks: AsyncIterable<Uint8Array>): Promise<Buffer | null> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if (parts.push(chunk) === 1 && !mayHoldScans(name, Buffer.from(chunk))) return null;
    if ((size += chunk.length) > LIMITS.documentBytes) {
      throw new InputError(
        "too_large",
        `Its file is over ${inMegabytes(LIMITS.documentBytes)}. Split it, and import the parts.`,
      );
    }
  }
  return size > 0 ? Buffer.concat(parts) : null;
}

export function missingPage(): InputError {
  return new InputError(
    "missing_native",
    "Its image was not in the upload, or is no picture. Ask for a new copy.",
  );
}
