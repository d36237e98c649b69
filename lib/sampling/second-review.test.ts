import { expect, test } from "vitest";
import { deriveSeed } from "./random";
import { chooseSecondReviews } from "./second-review";

const seed = "7".repeat(64);

test("a share of 0 chooses none, and a share of 1 chooses all", () => {
  expect(chooseSecondReviews({ seed, round: 1, draws: 9, share: 0 })).toEqual(Array(9).fill(false));
  expect(chooseSecondReviews({ seed, round: 1, draws: 9, share: 1 })).toEqual(Array(9).fill(true));
});

test("every position has the stated chance, also when the share of a round is not whole", () => {
  const runs = 4000;
  const hits = Array(13).fill(0);
  for (let run = 0; run < runs; run++) {
    const chosen = chooseSecondReviews({ seed: deriveSeed(seed, `${run}`), round: 2, draws: 13, share: 0.1 });
    expect([1, 2]).toContain(chosen.filter(Boolean).length);
    chosen.forEach((isChosen, position) => (hits[position] += Number(isChosen)));
  }
  const error = Math.sqrt((0.1 * 0.9) / runs);
  for (const count of hits) expect(Math.abs(count / runs - 0.1)).toBeLessThan(3.5 * error);
});
