import { describe, expect, it } from "vitest";

import { commitToSeed, createRandom, createSeed, shuffle } from "./random";

const SEED = "0123456789abcdef".repeat(4);

describe("the generator", () => {
  it("gives the words that sha256sum gives", () => {
    const random = createRandom(SEED, "test");
    const words = Array.from({ length: 16 }, () => random.word().toString(16).padStart(8, "0")).join("");
    expect(words.slice(0, 64)).toBe("217ddb7d8102e29a555401adcc3065cf5eee7c9ccc5fa5d5f4f74be5919aec2a");
    expect(words.slice(64)).toBe("aad66d25d720f6faa3b85c0ad259cc7db35d25693847114f1ef026442a3353c1");
    expect(commitToSeed(SEED)).toBe("a8ae6e6ee929abea3afcfc5258c8ccd6f85273e0d4626d26c7279f3250f77c8e");
  });

  it("does not favour small numbers under a bound that does not divide the words", () => {
    const random = createRandom(SEED, "bound");
    const small = Array.from({ length: 6000 }, () => random.integer(3 * 2 ** 30)).filter(
      (value) => value < 2 ** 30,
    );
    expect(small.length / 6000).toBeCloseTo(1 / 3, 1.4);
  });

  it("shuffles into every order equally often", () => {
    const random = createRandom(SEED, "shuffle");
    const counts = new Map();
    for (let run = 0; run < 6000; run++) {
      const order = shuffle([1, 2, 3], random).join("");
      counts.set(order, (counts.get(order) ?? 0) + 1);
    }
    expect(counts.size).toBe(6);
    for (const count of counts.values()) expect(Math.abs(count - 1000)).toBeLessThan(100);
  });

  it("takes fresh seeds, and refuses anything else", () => {
    expect(createSeed()).not.toBe(createSeed());
    expect(createRandom(createSeed(), "any").uniform()).toBeLessThan(1);
    expect(() => createRandom("42", "any")).toThrow("64 lower-case hexadecimal digits");
  });
});
