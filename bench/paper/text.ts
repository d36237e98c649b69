import { join } from "node:path";

import { createPlan } from "@/lib/sampling/methods";
import { buildPopulation } from "@/lib/scoring/build-population";
import { readLabelled } from "@/lib/simulation/read-labelled";

import { rememberScores, type Task } from "./measure";

/** The paper's query, for documents with at least k labels, and one topic for contrast. */
const QUESTIONS: Record<string, (labels: string[]) => boolean> = {
  "At least 2 topics": (labels) => labels.length >= 2,
  "At least 3 topics": (labels) => labels.length >= 3,
  "The topic earn": (labels) => labels.includes("earn"),
};

/** Reuters news, scored by naive Bayes. */
export async function loadTextTasks(corpora: string): Promise<Task[]> {
  const source = await readLabelled(join(corpora, "reuters21578.jsonl.gz"));
  const plan = createPlan({
    method: "lss",
    version: 1,
    budget: 1,
    confidence: 0.95,
    settings: { scorer: "naive-bayes" },
  });
  const { size, scorer } = await buildPopulation({ plan, groupBy: null, hints: {}, source });
  return Object.entries(QUESTIONS).map(([name, isRelevant]) => ({
    name,
    population: { size, scorer: rememberScores(scorer) },
    predicate: (index) => isRelevant(source.labels[index]),
  }));
}
