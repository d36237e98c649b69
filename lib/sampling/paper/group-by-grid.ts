import { groupByValue, type Groups, MOST_GROUPS } from "../groups";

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
