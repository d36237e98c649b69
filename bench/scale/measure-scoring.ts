import natural from "natural";
import { createPlan } from "@/lib/sampling/methods";
import { deriveSeed } from "@/lib/sampling/random";
import { buildCorpus, extractFeatures } from "@/lib/scoring";
import { buildPopulation } from "@/lib/scoring/build-population";
import { isRelevant, type MadeDocument, makeLines } from "./collection";
import type { Passages } from "./passages";
import { timeSeconds } from "./timing";

const DOCUMENTS = 50_000;
const LABELLED = 600;
const NATURAL_DOCUMENTS = 500;

export interface ScoringFigures {
  /** Documents a second, on one thread. */
  tallymark: number;
  natural: number;
}

/** Both learn from the same labels. Tallymark's time includes its training, and natural's does not. */
export async function measureScoring({ genres }: Passages, size: number): Promise<ScoringFigures> {
  const lines = makeLines(genres, Math.min(size, DOCUMENTS));
  const documents = Array.from(lines, (line) => JSON.parse(line.toString()) as MadeDocument);
  const labelled = documents.slice(0, LABELLED);
  const tallymarkSeconds = await timeSeconds(async () => {
    const { scorer } = await buildPopulation({
      plan: createPlan({ method: "adaptive", budget: LABELLED, confidence: 0.95 }),
      groupBy: null,
      hints: {},
      question: "Is it about a deal?",
      instructions: "",
      source: {
        size: documents.length,
        readCorpus: () => buildCorpus(documents.map(({ text }) => extractFeatures({ text }))),
        readField: async () => [],
      },
    });
    const examples = labelled.map(({ id }, index) => ({ index, relevant: isRelevant(id) }));
    const scoring = scorer(examples, deriveSeed("scale", "scoring"));
    if (scoring?.scores.length !== documents.length) throw new Error("The scorer gave no scores.");
  });

  const classifier = new natural.BayesClassifier();
  for (const { id, text } of labelled) classifier.addDocument(text, String(isRelevant(id)));
  classifier.train();
  const sample = documents.slice(-NATURAL_DOCUMENTS);
  const naturalSeconds = await timeSeconds(async () =>
    sample.map(({ text }) => classifier.getClassifications(text)),
  );
  return { tallymark: documents.length / tallymarkSeconds, natural: sample.length / naturalSeconds };
}
