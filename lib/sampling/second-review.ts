import { createRandom, shuffle } from "./random";

interface SecondReviewOptions {
  seed: string;
  round: number;
  /** How many draws the round has. */
  draws: number;
  share: number;
}

/**
 * Which of a round's draws, in serving order, get a second review. Each has the chance `share`, and the
 * choice reads nothing but the seed, so it cannot depend on a first call.
 */
export function chooseSecondReviews({ seed, round, draws, share }: SecondReviewOptions): boolean[] {
  const random = createRandom(seed, `second-review/${round}`);
  const chosen = Math.floor(share * draws + random.uniform());
  return shuffle(
    Array.from({ length: draws }, (_, position) => position < chosen),
    random,
  );
}
