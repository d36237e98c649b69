/** The paper's two scenarios on points of the plane, and their noisy variants. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { parse } from "csv-parse/sync";

import { sum } from "@/lib/sampling/allocate-sample";
import { createRandom, deriveSeed, type Random, shuffle } from "@/lib/sampling/random";

/** Many objects share a point, so the predicate and the classifiers work on the distinct points alone. */
export interface PointSet {
  points: number[][];
  /** For each object, its point. */
  places: Uint32Array;
  /** For each point, the count that the query compares with k. */
  counts: number[];
}

const HOME_RUNS_COLUMN = 15;
const RUNS_COLUMN = 26;
const GENERATED_POINTS = 30_000;
const CLUSTERS = 3;
const RADIUS = 2;

const streamFor = (label: string): Random => createRandom(deriveSeed("paper bench", "points"), label);
const drawNormal = (random: Random): number => normalQuantile((random.word() + 0.5) / 2 ** 32, 0, 1);

function countRelated(
  objects: number[][],
  isRelated: (point: number[], other: number[]) => boolean,
): PointSet {
  const byKey = new Map<string, { place: number; point: number[]; copies: number }>();
  const places = Uint32Array.from(objects, (point) => {
    const entry = byKey.get(point.join()) ?? { place: byKey.size, point, copies: 0 };
    byKey.set(point.join(), entry);
    entry.copies++;
    return entry.place;
  });
  const entries = [...byKey.values()];
  const counts = entries.map(({ point }) =>
    entries.reduce((total, other) => total + (isRelated(point, other.point) ? other.copies : 0), 0),
  );
  return { points: entries.map(({ point }) => point), places, counts };
}

/** Pitchers' seasons, by runs and home runs allowed, each with the number of seasons that dominate it. */
export function loadSkyband(corpora: string): PointSet {
  const rows: string[][] = parse(gunzipSync(readFileSync(join(corpora, "lahman-pitching.csv.gz"))));
  const objects = rows.map((row) => [Number(row[RUNS_COLUMN]), Number(row[HOME_RUNS_COLUMN])]);
  return countRelated(
    objects,
    (point, other) => other !== point && other[0] >= point[0] && other[1] >= point[1],
  );
}

/** Whole-numbered points in normal clusters, each with the number of points within a radius. */
export function generateNeighbours(): PointSet {
  const random = streamFor("neighbours");
  const clusters = Array.from({ length: CLUSTERS }, () => ({
    centre: [25 * random.uniform(), 25 * random.uniform()],
    spread: 4 + 3 * random.uniform(),
  }));
  const objects = Array.from({ length: GENERATED_POINTS }, () => {
    const { centre, spread } = clusters[random.integer(CLUSTERS)];
    return centre.map((coordinate) => Math.round(coordinate + spread * drawNormal(random)));
  });
  return countRelated(
    objects,
    (point, other) => (point[0] - other[0]) ** 2 + (point[1] - other[1]) ** 2 <= RADIUS ** 2,
  );
}

/** The k below which about this share of the objects' counts lie. */
export function findThreshold({ places, counts }: PointSet, share: number): number {
  return Float64Array.from(places, (place) => counts[place]).sort()[Math.floor(share * places.length)];
}

function mixNoise(set: PointSet, share: number, drawNoise: () => number): PointSet {
  return { ...set, counts: set.counts.map((count) => (1 - share) * count + share * drawNoise()) };
}

/** The paper gives the noise no scale; here three deviations either side span the possible counts. */
export function addGaussianNoise(set: PointSet, share: number): PointSet {
  const random = streamFor("gaussian");
  const truncated = (): number => Math.max(-3, Math.min(3, drawNormal(random)));
  return mixNoise(set, share, () => Math.round((set.places.length * (3 + truncated())) / 6));
}

/** A Zipf rank picks the noise from the objects' own counts, shuffled. */
export function addZipfNoise(set: PointSet, share: number, exponent: number): PointSet {
  const random = streamFor("zipf");
  const values = shuffle([...new Set(set.counts)], random);
  const weights = values.map((_, rank) => (rank + 1) ** -exponent);
  const total = sum(weights);
  return mixNoise(set, share, () => {
    let left = total * random.uniform();
    return values.find((_, rank) => (left -= weights[rank]) < 0) ?? values[0];
  });
}
