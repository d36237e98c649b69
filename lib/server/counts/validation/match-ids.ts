export interface IdAccount {
  /** One byte for each of the known ids: 1 if it is listed. */
  matches: Uint8Array;
  /** The different ids on the list. */
  listed: number;
  repeated: number;
  unknown: string[];
}

/** As spreadsheets and editors save a line. `trim` also removes a byte order mark. */
function tidy(line: string): string {
  return line.trim().replace(/^"(.*)"$/s, (_, quoted: string) => quoted.replaceAll('""', '"').trim());
}

/** An id in another case matches too, unless that would make it fit two documents. */
export function matchIds(lines: readonly string[], knownIds: readonly string[]): IdAccount {
  const exact = new Map(knownIds.map((id, place) => [id, place]));
  let folded: Map<string, number | undefined> | undefined;
  function findInAnyCase(id: string): number | undefined {
    if (!folded) {
      folded = new Map();
      for (const [known, place] of exact) {
        const key = known.toLowerCase();
        folded.set(key, folded.has(key) ? undefined : place);
      }
    }
    return folded.get(id.toLowerCase());
  }

  const matches = new Uint8Array(knownIds.length);
  const unknown = new Set<string>();
  let [given, found] = [0, 0];
  for (const line of lines) {
    const id = tidy(line);
    if (id === "") continue;
    given++;
    const place = exact.get(line) ?? exact.get(id) ?? findInAnyCase(id);
    if (place === undefined) unknown.add(id);
    else if (!matches[place]) [matches[place], found] = [1, found + 1];
  }
  const listed = found + unknown.size;
  return { matches, listed, repeated: given - listed, unknown: [...unknown] };
}
