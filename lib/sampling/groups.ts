/** Turns a field's values into groups, for strata and for breakdowns. */
import type { Population } from "./design";

export type Groups = NonNullable<Population["groups"]>;

export const MOST_GROUPS = 100;
const NO_VALUE = "(no value)";
const OTHERS = "(all others)";

/** Which groups keep a stratum of their own, in their order: the largest, with one place left for the rest. */
export function mergeRareGroups(
  names: readonly string[],
  sizes: readonly number[],
  most: number,
): { names: string[]; places: number[] } {
  const filled = [...sizes.keys()].filter((group) => sizes[group] > 0);
  const largest = filled
    .filter((group) => names[group] !== OTHERS)
    .sort((a, b) => sizes[b] - sizes[a] || a - b);
  const kept = filled.length <= most ? filled : largest.slice(0, most - 1).sort((a, b) => a - b);
  const places = sizes.map(() => kept.length);
  kept.forEach((group, place) => (places[group] = place));
  return {
    names: [...kept.map((group) => names[group]), ...(kept.length < filled.length ? [OTHERS] : [])],
    places,
  };
}

/** A group for each value of a field, such as custodian or year. Past `most` groups, the rarest are merged. */
export function groupByValue(
  values: readonly (string | number | null | undefined)[],
  most = MOST_GROUPS,
): Groups {
  const labels = values.map((value) => String(value ?? "").trim() || NO_VALUE);
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  // By code unit, not by locale, so that every machine numbers the strata alike.
  const distinct = [...counts.keys()].sort();
  const sizes = distinct.map((label) => counts.get(label) ?? 0);
  const { names, places } = mergeRareGroups(distinct, sizes, Math.min(most, MOST_GROUPS));
  const placeOf = new Map(distinct.map((label, group) => [label, places[group]]));
  return { names, membership: Uint8Array.from(labels, (label) => placeOf.get(label) ?? 0) };
}
