import { expect, test } from "vitest";
import { createRandom } from "@/lib/sampling/random";
import { countShared, measureOverlap, packKeys, unpackKeys } from "./content-keys";

const random = createRandom("0".repeat(64), "content keys");
const KEYS = Float64Array.from({ length: 30_000 }, () => random.uniform() * 2 ** 53);
const take = (start: number, end: number) => KEYS.slice(start, end).sort();

test("keys come back from their bytes, wherever those lie in a buffer", () => {
  const keys = Float64Array.of(0, 1, 2 ** 53 - 1);
  expect(unpackKeys(Uint8Array.of(7, ...packKeys(keys)).subarray(1))).toEqual(keys);
});

test("each copy of a shared text counts", () => {
  expect(countShared(Float64Array.of(1, 2, 2, 5, 9), Float64Array.of(2, 3, 5, 5))).toBe(3);
});

test.each([
  ["none", take(20_000, 30_000), 0],
  ["a part of the other", take(0, 2000), 1],
  ["the whole of the other, and more", take(0, 30_000), 1],
  ["a fifth of its own", take(18_000, 28_000), 0.2],
])("the lowest keys alone show that a population shares %s", (_, own, share) => {
  expect(measureOverlap(own, take(0, 20_000).subarray(0, 5120), 20_000)).toBeCloseTo(share, 1);
});
