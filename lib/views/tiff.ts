// What sharp does not tell about a TIFF file, read from its directories by the TIFF 6.0 and BigTIFF specifications.

const TAG = { xResolution: 282, yResolution: 283 };

interface Directory {
  /** A fax in normal mode has pixels twice as tall as they are wide. */
  pixelHeight: number;
}

export function isTiff(bytes: Buffer): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(bytes.toString("latin1", 0, 4));
}

/** One for each page. The list ends where the file is cut short, or where it leads back to an earlier page. */
export function listDirectories(bytes: Buffer): Directory[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittle = bytes[0] === 0x49;
  const isBig = bytes[isLittle ? 2 : 3] === 0x2b;
  const [countBytes, entryBytes, offsetBytes] = isBig ? [8, 20, 8] : [2, 12, 4];
  function read(at: number, length: number): number {
    if (length === 8) return Number(view.getBigUint64(at, isLittle));
    return length === 4 ? view.getUint32(at, isLittle) : view.getUint16(at, isLittle);
  }
  function readFraction(entry: number): number {
    const at = isBig ? entry + 12 : read(entry + 8, 4);
    return at + 8 <= bytes.length ? read(at, 4) / read(at + 4, 4) : NaN;
  }

  const directories: Directory[] = [];
  const seen = new Set<number>();
  let at = bytes.length < 2 * offsetBytes ? 0 : read(offsetBytes, offsetBytes);
  // Directories that overlap could otherwise make a small file take minutes.
  for (let left = bytes.length; at > 0 && at + countBytes <= bytes.length && !seen.has(at);) {
    seen.add(at);
    const end = at + countBytes + read(at, countBytes) * entryBytes;
    left -= end + offsetBytes - at;
    if (end + offsetBytes > bytes.length || left < 0) break;
    let [across, down] = [NaN, NaN];
    for (let entry = at + countBytes; entry < end; entry += entryBytes) {
      if (read(entry, 2) === TAG.xResolution) across = readFraction(entry);
      if (read(entry, 2) === TAG.yResolution) down = readFraction(entry);
    }
    const ratio = across / down;
    directories.push({ pixelHeight: ratio >= 1 / 4 && ratio <= 4 ? ratio : 1 });
    at = read(end, offsetBytes);
  }
  return directories;
}

/** The pages of a TIFF file. Any other picture has one. */
export function countFrames(bytes: Buffer): number {
  return isTiff(bytes) ? Math.max(1, listDirectories(bytes).length) : 1;
}
