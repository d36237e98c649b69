import type { Plan } from "@/lib/sampling/design";
import { createRandom, deriveSeed } from "@/lib/sampling/random";
import { createCorpusBuilder, extractFeatures } from "@/lib/scoring";
import { buildPopulation } from "@/lib/scoring/build-population";

export function buildCorpus(texts: readonly string[]) {
  const builder = createCorpusBuilder();
  for (const text of texts) builder.add(extractFeatures({ text }));
  return builder.finish();
}

/** The population that the plan's version builds from these texts. */
export function populateTexts(plan: Plan, texts: readonly string[], question = "", instructions = "") {
  const source = { size: texts.length, readCorpus: () => buildCorpus(texts), readField: async () => [] };
  return buildPopulation({ plan, groupBy: null, hints: {}, question, instructions, source });
}

/** A made-up word of letters alone, since every digit reads the same. */
export const spell = (number: number) =>
  `q${String(number).replace(/\d/g, (digit) => "bcdfghjkmp"[Number(digit)])}x`;

/** Generated documents. Relevant ones favour a few words, except a hidden tenth that read like the rest. */
export function generateTexts({ size = 2000, prevalence = 0.1 } = {}) {
  const random = createRandom(deriveSeed("texts", `${size}/${prevalence}`), "words");
  const labels = Array.from({ length: size }, () => random.uniform() < prevalence);
  const texts = labels.map((relevant) => {
    const telling = relevant && random.uniform() > 0.1 ? 0.3 : 0.01;
    const word = () => spell(random.uniform() < telling ? random.integer(10) : 10 + random.integer(200));
    return Array.from({ length: 12 }, word).join(" ");
  });
  return { texts, labels, trueCount: labels.filter(Boolean).length };
}
