interface Difference {
  /** Such as "the size of stratum 3". */
  field: string;
  found: string;
  expected: string;
}

/** Platforms may differ in the last digits of a logarithm. */
const TOLERANCE = 1e-9;
const LONGEST_VALUE = 80;
const ITEM_NAMES = new Map([
  ["strata", "stratum"],
  ["cells", "cell"],
  ["tags", "tag"],
  ["picks", "check"],
  ["piles", "pile"],
  ["counts", "count"],
]);

function show(value: unknown): string {
  const text = JSON.stringify(value) ?? "missing";
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function nameMember(path: readonly string[], key: string, isItem: boolean): string[] {
  if (!isItem) return [...path, `the ${key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`];
  const item = ITEM_NAMES.get(path.at(-1)?.replace("the ", "") ?? "");
  return item ? [...path.slice(0, -1), `${item} ${Number(key) + 1}`] : [...path, `item ${Number(key) + 1}`];
}

/** The first place where two JSON values differ, in words; null if they agree. */
export function findDifference(found: unknown, expected: unknown, path: string[] = []): Difference | null {
  if (isObject(found) && isObject(expected) && Array.isArray(found) === Array.isArray(expected)) {
    for (const key of new Set([...Object.keys(expected), ...Object.keys(found)])) {
      if (found[key] === expected[key]) continue;
      const difference = findDifference(
        found[key],
        expected[key],
        nameMember(path, key, Array.isArray(found)),
      );
      if (difference) return difference;
    }
    return null;
  }
  const isClose =
    typeof found === "number" &&
    typeof expected === "number" &&
    Math.abs(found - expected) <= TOLERANCE * Math.max(1e-3, Math.abs(expected));
  if (found === expected || isClose) return null;
  return {
    field: path.toReversed().join(" of ") || "the content",
    found: show(found),
    expected: show(expected),
  };
}
