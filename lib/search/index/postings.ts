/**
 * An entry's documents, as their places in a segment. Each is the step from the one before, doubled, plus 1 if only
 * its header has the entry, in 7 bits a byte. A 0 ends the list, so that lists can be joined end to end.
 */

export const IN_BODY = 1;
export const IN_HEADER = 2;
export const MAX_BYTES_PER_POSTING = 3;

/** Each posting is twice the place, plus 1 for the header. Returns where the list ends. */
export function writePostings(postings: Uint16Array, bytes: Uint8Array, at: number): number {
  let previous = -1;
  for (let index = 0; index < postings.length; index++) {
    const place = postings[index] >> 1;
    let value = 2 * (place - previous) + (postings[index] & 1);
    for (; value > 127; value >>= 7) bytes[at++] = (value & 127) | 128;
    bytes[at++] = value;
    previous = place;
  }
  bytes[at] = 0;
  return at + 1;
}

/** For each place, IN_BODY and IN_HEADER as any of the lists has them. */
export function readPostings(bytes: Uint8Array, size: number): Uint8Array {
  const places = new Uint8Array(size);
  for (let at = 0, place = -1, value = 0, shift = 0; at < bytes.length; at++) {
    value |= (bytes[at] & 127) << shift;
    shift += 7;
    if (bytes[at] > 127) continue;
    if (value === 0) place = -1;
    else places[(place += value >> 1)] |= value & 1 ? IN_HEADER : IN_BODY;
    value = shift = 0;
  }
  return places;
}
