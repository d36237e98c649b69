import { beforeEach, expect, test, vi } from "vitest";
import type { FeatureList } from "./stream-features";

/** Each load that has begun, by its matter. It ends when the test says so. */
const loads = vi.hoisted(() => [] as { matterId: string; end: () => void; signal: AbortSignal }[]);
vi.mock("./stream-features", () => ({
  streamFeatures: ({ matterId }: FeatureList, signal: AbortSignal) =>
    new Promise<object>((resolve) => loads.push({ matterId, signal, end: () => resolve({ matterId }) })),
}));
vi.mock("@/lib/scoring", () => ({ buildCorpus: (corpus: Promise<object>) => corpus }));

let cache: typeof import("./corpus-cache");
beforeEach(async () => {
  loads.length = 0;
  vi.resetModules();
  cache = await import("./corpus-cache");
});

function list(matterId: string, size: number): FeatureList {
  return { matterId, version: 1, documentIds: new Int32Array(size).fill(matterId.charCodeAt(0)) };
}

function finish<Result>(loading: Promise<Result>) {
  loads.at(-1)?.end();
  return loading;
}

const listLoaded = () => loads.map(({ matterId }) => matterId).join("");

test("a small count does not push out the largest, but another large one does", async () => {
  const [large, small, other] = [list("A", 2_000_000), list("b", 300), list("C", 600_000)];
  for (const each of [large, small, large, small]) await finish(cache.loadCorpus(each));
  expect(listLoaded()).toBe("Ab");
  for (const each of [other, small, large]) await finish(cache.loadCorpus(each));
  expect(listLoaded()).toBe("AbCA");
});

test("a second large load waits for the first, and a small one does not", async () => {
  const first = cache.loadCorpus(list("A", 1_000_000));
  expect(await cache.loadCorpus(list("B", 1_000_000))).toBeNull();
  expect(await finish(cache.loadCorpus(list("c", 300)))).toEqual({ matterId: "c" });
  loads[0].end();
  await first;
  expect(await finish(cache.loadCorpus(list("B", 1_000_000)))).toEqual({ matterId: "B" });
});

test("a count takes over a load that was begun for it", async () => {
  void cache.preloadCorpus(list("A", 1_000_000), false);
  expect(await finish(cache.loadCorpus(list("A", 1_000_000)))).toEqual({ matterId: "A" });
  expect(listLoaded()).toBe("A");
});

test("a guess gives way to a count, and never the other way round", async () => {
  void cache.preloadCorpus(list("A", 1_000_000), false);
  await finish(cache.loadCorpus(list("B", 1_000_000)));
  expect(loads[0].signal.aborted).toBe(true);
  expect(await cache.preloadCorpus(list("C", 1_000_000), false)).toBeNull();
  expect(listLoaded()).toBe("AB");
});
