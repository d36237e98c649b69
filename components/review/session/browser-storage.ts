/** Storage can be full, switched off or absent (on the server). The room then works from memory alone. */
type Area = "localStorage" | "sessionStorage";

export function readStored<Value>(area: Area, key: string): Value | null {
  try {
    return JSON.parse(window[area].getItem(key) ?? "null") as Value | null;
  } catch {
    return null;
  }
}

/** Null removes the key. */
export function writeStored(area: Area, key: string, value: unknown): void {
  try {
    if (value === null) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
  } catch {
    // See above.
  }
}

export function listStoredKeys(area: Area, prefix: string): string[] {
  try {
    return Object.keys(window[area]).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}
