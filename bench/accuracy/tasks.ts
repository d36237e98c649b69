import path from "node:path";

import { createRandom, deriveSeed, shuffle } from "@/lib/sampling/random";
import type { Population } from "@/lib/sampling/design";
import { groupByValue } from "@/lib/sampling/groups";
import type { Corpus } from "@/lib/scoring";
import { LENGTH_FIELD, readLabelled } from "@/lib/simulation/read-labelled";

export interface Task {
  collection: string;
  label: string;
  /** A stress task changes the labels: none can be learned, or some relevant documents cannot be seen. */
  stress?: "shuffled" | "pocket";
}

export interface LoadedTask {
  corpus: Corpus;
  groups: Population["groups"];
  relevant: boolean[];
}

const list = (labels: Record<string, string[]>): Task[] =>
  Object.entries(labels).flatMap(([collection, names]) => names.map((label) => ({ collection, label })));

export const TEN = list({
  reuters21578: ["earn", "acq", "crude", "sugar"],
  spamassassin: ["spam", "hard-ham"],
  "unfair-tos": ["unfair", "limitation-of-liability"],
  "cuad-paragraphs": ["any-clause", "license-grant"],
});

export const STRESS: Task[] = [
  { collection: "reuters21578", label: "crude", stress: "shuffled" },
  { collection: "reuters21578", label: "crude", stress: "pocket" },
];

/** Labels that played no part in choosing the method's features or constants. */
export const UNSEEN = list({
  reuters21578: ["money-fx", "trade", "ship"],
  "unfair-tos": ["unilateral-termination"],
  "cuad-paragraphs": ["governing-law"],
  "enron-berkeley": ["1.1-company-business-strategy-etc", "3.6-california-energy-crisis-california"],
  "trec-legal-energy-bids": ["responsive"],
});

/** About 0.2% of each collection. */
export const RARE = list({
  reuters21578: ["orange", "retail", "rapeseed", "soy-meal"],
  "cuad-paragraphs": ["affiliate-license-licensor"],
});

const POCKET_SHARE = 0.006;

export const nameTask = ({ label, stress }: Task): string => (stress ? `${label}, ${stress}` : label);

/** Reads each collection of the folder once. */
export function createTaskLoader(folder: string): (task: Task) => Promise<LoadedTask> {
  const collections = new Map<string, Omit<LoadedTask, "relevant"> & { labels: string[][] }>();
  return async ({ collection, label, stress }) => {
    let loaded = collections.get(collection);
    if (!loaded) {
      const source = await readLabelled(path.join(folder, `${collection}.jsonl.gz`));
      const groups = groupByValue(await source.readField(LENGTH_FIELD));
      loaded = { corpus: await source.readCorpus(), groups, labels: source.labels };
      collections.set(collection, loaded);
    }
    const random = createRandom(deriveSeed("accuracy", "stress"), "labels");
    const relevant = loaded.labels.map(
      (labels) => (stress === "pocket" && random.uniform() < POCKET_SHARE) || labels.includes(label),
    );
    if (stress === "shuffled") shuffle(relevant, random);
    return { corpus: loaded.corpus, groups: loaded.groups, relevant };
  };
}
