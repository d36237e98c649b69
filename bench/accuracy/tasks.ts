import { readFileSync } from "node:fs";
import path from "node:path";

import { z } from "zod";

import { createRandom, deriveSeed, shuffle } from "@/lib/sampling/random";
import { type LabelledCollection, readLabelled } from "@/lib/simulation/read-labelled";

const taskSchema = z.object({ collection: z.string(), label: z.string(), question: z.string() });
export type Task = z.infer<typeof taskSchema>;

export type TaskSets = Record<"ten" | "thin" | "unseen" | "rare" | "large", Task[]>;

/** A stress changes the labels: none can be learned, or some relevant documents cannot be seen. */
export type Stress = "shuffled" | "pocket";

export interface LoadedTask {
  source: LabelledCollection;
  relevant: boolean[];
}

const list = (collections: Record<string, Record<string, string>>): Task[] =>
  Object.entries(collections).flatMap(([collection, questions]) =>
    Object.entries(questions).map(([label, question]) => ({ collection, label, question })),
  );

/** These and the rare tasks played no part in tuning. Their questions are model-written, from the label alone. */
const UNSEEN = list({
  reuters21578: {
    gold: "Is it about gold mining or the gold market?",
    jobs: "Does it report figures on employment or unemployment?",
    ship: "Is it about shipping, ports or vessels?",
  },
  "cuad-paragraphs": {
    "audit-rights": "May a party audit or inspect the other's books and records?",
    "termination-for-convenience": "May a party terminate the agreement without cause?",
  },
  "unfair-tos": {
    jurisdiction: "Does it say which courts will hear a dispute?",
    "unilateral-change": "May the provider change the terms or the service on its own?",
  },
  "enron-berkeley": {
    "3.6-california-energy-crisis-california": "Is it about the California energy crisis?",
  },
  "trec-legal-energy-bids": { responsive: "Is it about energy schedules, bids or prices?" },
  "clef-tar": { relevant: "Does the study measure the accuracy of a diagnostic test?" },
});

/** About 0.2% of each collection. */
const RARE = list({
  reuters21578: {
    orange: "Is it about oranges or orange juice?",
    retail: "Does it report retail sales figures?",
    rapeseed: "Is it about rapeseed?",
    "soy-meal": "Is it about soybean meal?",
  },
  "cuad-paragraphs": {
    "affiliate-license-licensor":
      "Does the license cover intellectual property of the licensor's affiliates?",
  },
});

/** One thin task of each collection. */
const ENLARGED = ["nat-gas", "change-of-control", "content-removal"];
const POCKET_SHARE = 0.006;

export function readTaskSets(folder: string): TaskSets {
  const text = readFileSync(path.join(folder, "questions.json"), "utf8");
  const { ten, thin } = z
    .object({ ten: z.array(taskSchema), thin: z.array(taskSchema) })
    .parse(JSON.parse(text));
  return {
    ten,
    thin,
    unseen: UNSEEN,
    rare: RARE,
    large: thin.filter(({ label }) => ENLARGED.includes(label)),
  };
}

/** Reads each collection of the folder once. */
export function createTaskLoader(folder: string): (task: Task, stress?: Stress) => Promise<LoadedTask> {
  const collections = new Map<string, LabelledCollection>();
  return async ({ collection, label }, stress) => {
    const source =
      collections.get(collection) ?? (await readLabelled(path.join(folder, `${collection}.jsonl.gz`)));
    collections.set(collection, source);
    const random = createRandom(deriveSeed("accuracy", "stress"), "labels");
    const relevant = source.labels.map(
      (labels) => (stress === "pocket" && random.uniform() < POCKET_SHARE) || labels.includes(label),
    );
    if (stress === "shuffled") shuffle(relevant, random);
    return { source, relevant };
  };
}
