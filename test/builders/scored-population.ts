import type { Population } from "@/lib/sampling/design";
import { createRandom, deriveSeed } from "@/lib/sampling/random";

export const seedFor = (label: string | number) => deriveSeed("paper", String(label));

/**
 * Objects with a made-up scorer that needs two labels of each kind. `hidden` is the share of the relevant ones
 * that it scores as if they were not. Groups follow the scores loosely, and differ in size.
 */
export function buildScoredPopulation({ size = 4000, prevalence = 0.1, hidden = 0.1 } = {}) {
  const random = createRandom(seedFor("population"), `${size}/${prevalence}`);
  const trueCount = Math.round(size * prevalence);
  const predicate = (index: number) => index < trueCount;
  const scores = Float64Array.from({ length: size }, (_, index) => {
    const noise = random.uniform() + random.uniform() + random.uniform();
    return noise + (index < trueCount * (1 - hidden) ? 1.8 : 0);
  });
  const population: Population = {
    size,
    scorer(examples) {
      const relevant = examples.filter((example) => example.relevant).length;
      if (relevant < 2 || examples.length - relevant < 2) return null;
      const odds = relevant / (examples.length - relevant);
      return {
        scores,
        probability: (score) => 1 / (1 + Math.exp(-5 * (score - 2.4)) / odds),
        heldOutScores: () => Float64Array.from(examples, ({ index }) => scores[index]),
      };
    },
    groups: {
      names: ["A", "B", "C", "D"],
      membership: Uint8Array.from(scores, (score) =>
        Math.min(3, Math.floor(score + random.uniform() - 0.5) & 3),
      ),
    },
  };
  return { population, predicate, trueCount };
}
