/** Turns metadata or numeric points into the groups that `ssp` and `ssn` stratify on. */
import type { Population } from "./design";

export type Groups = NonNullable<Population["groups"]>;

const MOST_GROUPS = 100;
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

/** The finest uniform grid of at most `cells` cells over the points' ranges. Empty cells make no group. */
export function groupByGrid(points: readonly (readonly number[])[], cells: number): Groups {
  const dimensions = points[0]?.length ?? 0;
  let side = 1;
  while (dimensions > 0 && (side + 1) ** dimensions <= Math.min(cells, MOST_GROUPS)) side++;
  const axes = Array.from({ length: dimensions }, (_, axis) => {
    let [lowest, highest] = [Infinity, -Infinity];
    points.forEach((point, at) => {
      if (!Number.isFinite(point[axis])) {
        throw new RangeError(
          `Point ${at + 1} has no number in column ${axis + 1}. A grid needs one in each.`,
        );
      }
      lowest = Math.min(lowest, point[axis]);
      highest = Math.max(highest, point[axis]);
    });
    const step = (highest - lowest) / side;
    const edge = (cell: number): number => Number((lowest + cell * step).toPrecision(10));
    return {
      lowest,
      step,
      labels: Array.from({ length: side }, (_, cell) => `${edge(cell)} to ${edge(cell + 1)}`),
    };
  });
  const locate = (point: readonly number[]): string =>
    axes
      .map(
        ({ lowest, step, labels }, axis) =>
          labels[step && Math.min(side - 1, Math.floor((point[axis] - lowest) / step))],
      )
      .join(", ");
  return groupByValue(points.map(locate));
}
